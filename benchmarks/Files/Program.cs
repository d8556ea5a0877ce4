using System.Diagnostics;
using AoBci.Core.Messages;
using AoBci.Core.Protocols;
using AoBci.Core.Recordings;
using AoBci.Core.Sessions;
using AoBci.Core.Signals;

const double RateHz = 1000;
string[] labels = ["Oz", .. Electrodes.Names.Where(name => name != "Oz").Take(63)];

if (args is [var large])
{
    Import(large);
    return;
}

var folder = Directory.CreateTempSubdirectory("aobci-").FullName;
try
{
    Console.WriteLine("64 channels at 1000 Hz. Reading ten minutes whole, the median of five:");
    foreach (var name in (string[])["a.vhdr", "a.edf", "a.bdf"])
    {
        var path = Generate(name, seconds: 600);
        var (ours, theirs) = (Enumerable.Range(0, 5).Select(_ => Seconds(() => RecordingFile.Read(path))).Order().ElementAt(2), double.Parse(Run("/usr/bin/python3", Path.Combine(AppContext.BaseDirectory, "mne_rival.py"), path), null));
        Console.WriteLine($"{name}: {ours:0.00} s, MNE {theirs:0.00} s, {theirs / ours:0.0} times as fast");
    }

    // In a process of its own, whose peak memory is that of the import alone.
    Console.Write(Run(Environment.ProcessPath!, Generate("large.vhdr", seconds: 8000)));
}
finally
{
    Directory.Delete(folder, recursive: true);
}

string Generate(string name, int seconds)
{
    var random = new Random(1);
    List<Channel> second = [.. labels.Select(label => new Channel(label, ChannelKind.Eeg, Voltage.Microvolts, RateHz, Enumerable.Range(0, (int)RateHz).Select(_ => 50 * random.NextDouble()).ToArray()))];
    var recording = new Recording(name, "", second, [.. Enumerable.Range(1, (seconds / 8) - 1).Select(trial => new RecordingEvent(8 * trial, $"{trial % 2}"))], [], []) { Parts = Enumerable.Repeat(second, seconds) };
    RecordingExport.Write(new Track(recording), name, file => File.Create(Path.Combine(folder, file)));
    return Path.Combine(folder, name);
}

void Import(string path)
{
    var protocol = new Protocol
    {
        FormatVersion = Protocol.CurrentFormatVersion,
        Id = "follow",
        Title = "Follow",
        Targets = [new() { Marker = "0", FrequenciesHz = [8] }, new() { Marker = "1", FrequenciesHz = [13] }],
        Blocks = [new() { Decoder = "cca" }],
        Decoding = new() { Channels = labels[..8], WindowSeconds = 2 },
    };
    var manifest = new SessionManifest(SessionManifest.CurrentFormatVersion, Guid.Empty, default, "", SourceKind.Simulated, protocol, new(labels, 50), BodySide.Left, 0);
    var seconds = Seconds(() =>
    {
        using var session = File.Create($"{path}.xdf", 1 << 16);
        ImportedSession.Write(new Track(RecordingFile.Open(path)), manifest, protocol.Targets.ToDictionary(target => target.Marker, target => target.Marker), session, _ => { });
    });
    Console.WriteLine($"Importing {new FileInfo(Path.ChangeExtension(path, ".eeg")).Length / 1e9:0.00} GB: {seconds:0} s, {SessionProgress.Read($"{path}.xdf").Trials.Count} decisions, at most {Process.GetCurrentProcess().PeakWorkingSet64 / 1e6:0} MB");
}

static double Seconds(Action work)
{
    GC.Collect();
    var began = Stopwatch.GetTimestamp();
    work();
    return Stopwatch.GetElapsedTime(began).TotalSeconds;
}

static string Run(string program, params string[] arguments)
{
    using var process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true })!;
    return process.StandardOutput.ReadToEnd();
}
