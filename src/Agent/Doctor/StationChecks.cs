using AoBci.Agent.Display;
using AoBci.Agent.Sessions;
using AoBci.Agent.Sources.Lsl;
using AoBci.Agent.Uplink;
using AoBci.Core;
using AoBci.Core.Messages;
using static AoBci.Agent.Doctor.Finding.Level;

namespace AoBci.Agent.Doctor;

/// <summary>Tries everything that a session needs, as a session would. One failure never hides another.</summary>
internal sealed class StationChecks(string home, int monitor)
{
    private static readonly TimeSpan ListeningTime = TimeSpan.FromSeconds(3);

    public IEnumerable<Finding> Run(CancellationToken cancellation)
    {
        var library = Try("liblsl", Failed, () =>
        {
            LslLibrary.Load();
            return (Ok, "It loads.");
        });
        yield return library;
        yield return library.Status == Ok ? Try("streams", Failed, () => Streams(cancellation)) : new("streams", Failed, "None can be found without liblsl.");
        var monitors = Try("monitors", Failed, Monitors);
        yield return monitors;
        yield return monitors.Status == Ok ? Try("vsync", Failed, Vsync) : new("vsync", Failed, "It cannot be measured without the monitor.");
        yield return Try("delay", Warning, Delay);
        yield return Try("sound", Warning, Sound);
        yield return Try("disk", Failed, Space);
        yield return Try("server", Failed, () => (Ok, Pairing.Load(home).CheckAsync(cancellation).GetAwaiter().GetResult()));
    }

    private static Finding Try(string check, Finding.Level onFault, Func<(Finding.Level Status, string Detail)> look)
    {
        try
        {
            var (status, detail) = look();
            return new(check, status, detail);
        }
        catch (Exception fault) when (fault is InputException or IOException or UnauthorizedAccessException)
        {
            return new(check, onFault, fault.Message);
        }
    }

    private static (Finding.Level, string) Streams(CancellationToken cancellation)
    {
        using var catalog = new LslCatalog();
        Task.Delay(ListeningTime, cancellation).GetAwaiter().GetResult();
        var signals = catalog.Streams.Where(stream => stream.Info.CarriesSignal).ToList();
        if (signals.Count == 0)
        {
            const string NoneFound =
                "No amplifier is streaming. Start streaming in its program, and check that no firewall blocks it.";
            return (Failed, catalog.Problem ?? NoneFound);
        }

        var found = $"{string.Join("; ", signals.Select(Describe))}.";
        return catalog.Problem is { } problem ? (Warning, $"{found} {problem}") : (Ok, found);
    }

    private static string Describe(StreamOffer stream)
    {
        var info = stream.Info;
        var computer = stream.IsRemote ? $"another computer, {stream.Host}" : "this computer";
        return $"{info.Name}: {info.Channels.Count} channels at {info.NominalRateHz:0.##} Hz, from {computer}";
    }

    private static (Finding.Level, string) Sound()
    {
        using var speaker = new SdlSpeaker();
        speaker.Beep();
        Thread.Sleep(400);
        return SdlSpeaker.Driver is "dummy" or "disk" ? (Warning, "Sound goes to no real device. Protocols with a beep need a speaker.") : (Ok, "A beep was played. Check that you heard it.");
    }

    private (Finding.Level, string) Monitors()
    {
        using var video = new SdlMonitors();
        var (width, height) = SdlMonitors.SizeOf(video[monitor]);
        return (Ok, $"The patient's is number {monitor} of {video.Describe().Count()}, {width} × {height}.");
    }

    private (Finding.Level, string) Vsync()
    {
        using var display = new SdlDisplay(monitor, SystemClock.Instance);
        if (display.VsyncProblem is { } problem)
        {
            return (Failed, ScreenRules.Refusal(problem));
        }

        List<double> flips = [];
        while (flips.Count < 2 * RefreshRate.FlipsNeeded)
        {
            display.ReadKey();
            flips.Add(display.Flip([]));
        }

        if (display.Fault is { } fault)
        {
            return (Failed, fault);
        }

        // The first flips of a new window are uneven.
        var refreshHz = RefreshRate.Measure(flips[RefreshRate.FlipsNeeded..]);
        return (Ok, $"The screen refreshes steadily at {refreshHz:0.00} Hz, with true vsync from {display.Renderer}.");
    }

    private (Finding.Level, string) Delay() => new TimingFile(home, SdlDisplay.NameOf(monitor)).Entries() is [.., var last]
        ? (Ok, $"{1000 * last.Timing.DelaySeconds:0.0} ms, with a jitter of {1000 * last.Timing.JitterSeconds:0.0} ms, measured with {last.Amplifier} on {last.MeasuredAt:yyyy-MM-dd}.")
        : (Warning, "The screen's delay has not been measured. Decoding works without; for exact latencies, run one session with a photodiode.");

    private (Finding.Level, string) Space()
    {
        var folder = Directory.CreateDirectory(home).FullName;
        using (var probe = new FileStream(Path.Combine(folder, $"{Guid.NewGuid()}.probe"), FileMode.CreateNew, FileAccess.Write, FileShare.None, 0, FileOptions.DeleteOnClose))
        {
            probe.Write(new byte[1 << 20]);
            probe.Flush(flushToDisk: true);
        }

        var gigabytes = new Disk().FreeBytes(folder) / 1e9;
        var hours = gigabytes / Disk.GigabytesAnHour;
        return (hours < 2 ? Failed : hours < 20 ? Warning : Ok, $"{gigabytes:0.0} GB are free, about {hours:0} hours of 32 channels at 1000 Hz.{(hours < 20 ? " Free some space." : "")}");
    }
}
