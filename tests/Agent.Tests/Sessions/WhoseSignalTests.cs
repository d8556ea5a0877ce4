using AoBci.Agent.Sessions;
using AoBci.Agent.Sources;
using AoBci.Agent.Sources.Simulation;
using AoBci.Agent.Tests.Sources;
using AoBci.Core;
using AoBci.Core.Messages;
using AoBci.Core.Recordings;
using AoBci.Core.Sessions;
using AoBci.Core.Signals;

namespace AoBci.Agent.Tests.Sessions;

public sealed class WhoseSignalTests : IDisposable
{
    private static readonly StreamInfo Eeg = SimulatedParticipant.InfoAt(250);

    private readonly FakeNetwork _network = new();
    private readonly Bench _bench;
    private readonly FakeNetwork.Sender _ours;

    public WhoseSignalTests()
    {
        _ours = _network.Start(Eeg);
        _bench = new Bench { Catalog = _network, Equip = rig => rig with { Streams = new StreamDirectory(_network) } };
    }

    public void Dispose()
    {
        _bench.Dispose();
        _network.Dispose();
    }

    [Fact]
    public void WhenOursStopsTheSessionStaysPausedAndNamesTheOtherRoomsStream()
    {
        string refusal = null;
        FakeNetwork.Sender other = null;

        var progress = Run(order => order, session =>
        {
            if (_bench.Clock.Now > 3)
            {
                _ours.Stop();
            }

            // Only after the alarm has begun, so that its wording must change.
            if (_bench.Clock.Now > 6)
            {
                other ??= _network.Start(Eeg, host: "room-2");
            }

            refusal = session.Control.Resume();
        });

        Assert.Contains("it comes from the computer room-2, not room-1", progress.Alarms[AlarmKind.SignalLost]);
        Assert.Contains("room-2", refusal);
        Assert.Empty(_bench.Recorded<SessionEvent.Resumed>());
        var recorded = RecordingFile.Read(_bench.Recording).Channels[0].Samples.ToArray();
        Assert.Equal([_ours.Number], recorded.Distinct());
    }

    [Theory]
    [InlineData(0)]
    [InlineData(100)]
    public void AnotherStreamThatStopsRaisesTheAlarmAndIsNotReplaced(double rateHz)
    {
        var info = new StreamInfo("Second", "Other", rateHz, SampleFormat.Real32, [new("A")]);
        var second = _network.Start(info);
        var other = _network.Start(info, host: "room-2");

        var progress = Run(order => order with { OtherStreamIds = [second.Offer.Id] }, _ => second.Stop());

        Assert.Matches("Second is no longer being recorded.*room-2", progress.Alarms[AlarmKind.SignalLost]);
        Assert.Equal(0, other.Connections);
        Assert.Empty(_bench.Recorded<SessionEvent.Paused>());
    }

    [Fact]
    public void ASessionIsContinuedOnlyWithTheAmplifierOfItsOwnComputer()
    {
        _bench.Run(TestProtocols.Brief());
        var whole = File.ReadAllBytes(_bench.Recording);
        var cut = whole[..(whole.Length / 2)];
        _ours.Stop();
        _network.Start(Eeg, host: "room-2");

        Assert.Contains("room-2, not room-1", Assert.Throws<InputException>(() => _bench.Continue(cut)).Message);
        _network.Start(Eeg);
        Assert.Equal(SessionOutcome.Completed, _bench.Continue(cut).Ending.Outcome);
    }

    private SessionProgress Run(Func<SessionOrder, SessionOrder> amend, Action<Session> afterFlip)
    {
        var protocol = TestProtocols.Brief(trials: 40) with { Blocks = [new() { Trials = 40 }] };
        void Step(Session session)
        {
            afterFlip(session);
            if (_bench.Clock.Now > 20)
            {
                session.Control.End(SessionOutcome.Stopped);
            }
        }

        return _bench.Run(protocol, Step, amend);
    }
}
