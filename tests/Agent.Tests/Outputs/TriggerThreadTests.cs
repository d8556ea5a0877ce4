using System.Text;
using AoBci.Agent.Display;
using AoBci.Agent.Outputs;
using AoBci.Agent.Sessions;
using AoBci.Agent.Sources;
using AoBci.Agent.Sources.Simulation;
using AoBci.Core.Messages;
using AoBci.Core.Protocols;
using AoBci.Core.Signals;

namespace AoBci.Agent.Tests.Outputs;

/// <summary>A session on its real threads.</summary>
public sealed class TriggerThreadTests : ITriggerPort
{
    private volatile bool _deviceIsOn;
    private volatile bool _diskHangs;
    private volatile bool _storingIsStuck;
    private volatile Session _session;
    private int _offsNeeded;

    [Fact]
    public async Task AStopEndsThePulseThoughTheDiskHangs()
    {
        using var folder = new TempFolder();
        using var streams = new StreamDirectory(new SimulatedCatalog(rateHz: 250));
        var settings = TriggerSettings.Parse("serial:test", pulseSeconds: 5, gapSeconds: 5) with { Open = () => this };
        var rig = new Rig(streams, clock => new VirtualDisplay(clock, 60), SystemClock.Instance, folder.Root)
        {
            Trigger = settings,
            Disk = new FaultyDisk(whenFlushed: HangIfAsked),
        };
        var running = Task.Factory.StartNew(() => Run(rig), TaskCreationOptions.LongRunning);
        try
        {
            await Wait.UntilAsync(() =>
            {
                _session?.Triggers.Request(armed: true);
                return _deviceIsOn;
            });
            _diskHangs = true;
            await Wait.UntilAsync(() => _storingIsStuck);

            _session.Control.End(SessionOutcome.Stopped);

            await Wait.UntilAsync(() => !_deviceIsOn);
            Assert.False(running.IsCompleted);
        }
        finally
        {
            _diskHangs = false;
            _session?.Control.End(SessionOutcome.Stopped);
            await running;
        }
    }

    [Fact]
    public async Task DisarmingEndsThePulseThoughTheConsoleBlocks()
    {
        using var folder = new TempFolder();
        using var streams = new StreamDirectory(new SimulatedCatalog(rateHz: 250));
        var settings = TriggerSettings.Parse("serial:test", pulseSeconds: 5, gapSeconds: 5) with { Open = () => this };
        var rig = new Rig(streams, clock => new VirtualDisplay(clock, 60), SystemClock.Instance, folder.Root);
        var unblocked = new TaskCompletionSource();
        void Say(string line)
        {
            if (_deviceIsOn && line.Contains("someone at the station"))
            {
                unblocked.Task.Wait();
            }
        }

        await using var station = new Station(rig with { Trigger = settings }, Say);
        await station.StartAsync(OrderFor(rig));
        try
        {
            await Wait.UntilAsync(() =>
            {
                station.Session.Triggers.Request(armed: true);
                return _deviceIsOn;
            });

            station.Session.Triggers.Request(armed: false);

            await Wait.UntilAsync(() => !_deviceIsOn);
        }
        finally
        {
            unblocked.SetResult();
        }
    }

    // The line loses the first two "off" messages after each "on".
    void ITriggerPort.Send(byte[] message)
    {
        _offsNeeded = Encoding.ASCII.GetString(message) == "OFF\n" ? _offsNeeded - 1 : 3;
        _deviceIsOn = _offsNeeded > 0;
    }

    void IDisposable.Dispose()
    {
    }

    private static SessionOrder OrderFor(Rig rig)
    {
        var eeg = rig.Streams.Streams.First();
        var protocol = ProtocolJson.Write(TestProtocols.Brief(trials: 400, stimulusSeconds: 2));
        var montage = Montage.AsDeclared(eeg.Info, 50);
        return new SessionOrder(Guid.NewGuid(), protocol, eeg.Id, montage, BodySide.Left, Seed: 1);
    }

    private void Run(Rig rig)
    {
        using var session = new Session(OrderFor(rig), rig);
        _session = session;
        session.RunInRealTime();
    }

    private void HangIfAsked()
    {
        while (_diskHangs)
        {
            _storingIsStuck = true;
            Thread.Sleep(10);
        }
    }
}
