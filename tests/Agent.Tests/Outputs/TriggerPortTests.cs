using System.Net;
using System.Net.Sockets;
using System.Runtime.InteropServices;
using System.Text;
using AoBci.Agent.Display;
using AoBci.Agent.Outputs;
using AoBci.Agent.Tests.Sessions;
using AoBci.Core.Messages;
using AoBci.Core.Sessions;
using Microsoft.Win32.SafeHandles;

namespace AoBci.Agent.Tests.Outputs;

public sealed class TriggerPortTests : IDisposable
{
    private const int ReadWriteNoTerminal = 0x102;
    private const byte EndMark = (byte)'#';
    private const string On = "\u00FFP200\r";
    private const string Off = "\0";

    // The participant is simulated from a fixed seed, and a window of 5 s is decided rightly in all four trials.
    private static readonly string[] Expected =
    [
        Off,
        On, Off, Off, Off,
        On, Off, Off, Off,
        On, Off, Off, Off,
        On, Off, Off, Off,
        Off, Off, Off,
    ];

    private readonly Bench _bench = new();

    public void Dispose() => _bench.Dispose();

    [Fact]
    public async Task PulsesReachAPseudoTerminal()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Pseudo-terminals are opened the Linux way.");
        var master = posix_openpt(ReadWriteNoTerminal);
        Assert.Equal((0, 0), (grantpt(master), unlockpt(master)));
        await using var device = new FileStream(new SafeFileHandle(master, ownsHandle: true), FileAccess.Read, bufferSize: 0);

        // Held open, so that the master's side does not hang up when the session closes its port.
        var path = Marshal.PtrToStringUTF8(ptsname(master));
        using var terminal = new SafeFileHandle(open(Encoding.UTF8.GetBytes($"{path}\0"), ReadWriteNoTerminal), true);

        Run($"serial:{path}@115200");

        await using var line = new FileStream(terminal, FileAccess.Write, bufferSize: 0);
        line.WriteByte(EndMark);
        var received = new StringBuilder();
        for (var next = device.ReadByte(); next != EndMark && next >= 0; next = device.ReadByte())
        {
            received.Append((char)next);
        }

        Assert.Equal(string.Concat(Expected), received.ToString());
    }

    [Fact]
    public async Task PulsesReachALoopbackSocket()
    {
        using var device = new UdpClient(new IPEndPoint(IPAddress.Loopback, 0));

        Run($"udp:{device.Client.LocalEndPoint}");

        using var sender = new UdpClient(new IPEndPoint(IPAddress.Loopback, 0));
        sender.Send([EndMark], (IPEndPoint)device.Client.LocalEndPoint);
        List<string> received = [];
        while ((await device.ReceiveAsync(TestContext.Current.CancellationToken)).Buffer is not [EndMark] and var next)
        {
            received.Add(Encoding.Latin1.GetString(next));
        }

        Assert.Equal(Expected, received);
    }

    [Fact]
    public void APortThatIsNotThereIsAnAlarmAndTheSessionGoesOn()
    {
        var progress = Run($"serial:{Path.Combine(_bench.Folder, "ttyNone")}");

        Assert.Contains("ttyNone", progress.Alarms[AlarmKind.Trigger]);
        Assert.Equal((false, SessionOutcome.Completed), (progress.Triggers.Armed, progress.Ending.Outcome));
    }

    [DllImport("libc")]
    private static extern int open(byte[] path, int flags);

    [DllImport("libc")]
    private static extern int posix_openpt(int flags);

    [DllImport("libc")]
    private static extern int grantpt(int master);

    [DllImport("libc")]
    private static extern int unlockpt(int master);

    [DllImport("libc")]
    private static extern nint ptsname(int master);

    private SessionProgress Run(string address)
    {
        _bench.Equip = rig => rig with { Trigger = TriggerSettings.Parse(address, @"\xFFP{ms}\r", @"\x00", pulseSeconds: 0.2, gapSeconds: 1) };
        var flips = 0;
        return _bench.Run(TestProtocols.Brief(trials: 4, stimulusSeconds: 5), _ =>
        {
            if (++flips == 180)
            {
                _bench.Keys.Enqueue(StationKey.Arm);
            }
        });
    }
}
