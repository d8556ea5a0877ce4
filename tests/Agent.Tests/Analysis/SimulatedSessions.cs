using AoBci.Core.Analysis;
using AoBci.Core.Analysis.Reports;
using AoBci.Core.Protocols;
using AoBci.Core.Recordings.Xdf;

namespace AoBci.Agent.Tests.Analysis;

/// <summary>Short sessions at a low rate, each simulated and analysed once for all the tests of a class.</summary>
public sealed class SimulatedSessions : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly Dictionary<string, string> _paths = [];
    private readonly Dictionary<string, Report> _reports = [];

    /// <summary>Two hands, watched for long enough that the first moments, before the rhythms settle, count for little.</summary>
    internal static Protocol Hands { get; } = Presets.Find("hand-bci") is var preset ? preset with
    {
        Id = "two-hands",
        Targets = [.. preset.Targets.Take(2)],
        Blocks = [new() { Trials = 40, Decoder = "cca" }],
        Presentation = new() { Phases = [new(PhaseKind.Cue, 2), new(PhaseKind.Stimulus, 6), new(PhaseKind.Rest, 1)] },
        Decoding = preset.Decoding with { WindowSeconds = 2 },
    }
    : null;

    /// <summary>Ankle movements before and after, with nothing between them.</summary>
    internal static Protocol Ankles { get; } = Presets.Find("cams") is var preset
        ? preset with { Id = "movements", Blocks = [preset.Blocks[0] with { Trials = 24 }, preset.Blocks[^1] with { Trials = 24 }] }
        : null;

    public void Dispose() => _folder.Dispose();

    internal string NewPath(string name) => _folder.PathOf($"{Guid.NewGuid():N}-{name}");

    internal async Task<string> PathAsync(Protocol protocol, string response = "typical")
    {
        var key = $"{protocol.Id}-{response}";
        return _paths[key] = _paths.GetValueOrDefault(key) ?? (await Cli.JsonAsync(
            "simulate", _folder.Write($"{key}.json", ProtocolJson.Write(protocol)), "--out", _folder.Root, "--rate", "125", "--response", response)).GetProperty("recording").GetString();
    }

    internal async Task<Report> ReportAsync(Protocol protocol, string response = "typical")
    {
        var path = await PathAsync(protocol, response);
        return _reports[path] = _reports.GetValueOrDefault(path) ?? Analyse(path);
    }

    /// <summary>Whatever a test then looks at, no part may have failed by a fault of the program.</summary>
    internal static Report Analyse(string path, AnalysisSettings settings = null)
    {
        var report = SessionAnalysis.Run(path, settings ?? new(), cancellation: TestContext.Current.CancellationToken);
        Assert.All(report.Missing, omission => Assert.DoesNotContain("The analysis failed", omission.Why));
        Assert.DoesNotMatch("NaN|Infinity|∞", report.ToJson());
        return report;
    }

    /// <summary>A copy of a session with each chunk changed, or left out for null.</summary>
    internal string Altered(string path, Func<XdfChunk, XdfChunk> change)
    {
        var copy = NewPath("altered.xdf");
        using FileStream source = File.OpenRead(path), file = File.Create(copy);
        using var writer = new XdfWriter(file);
        foreach (var chunk in new XdfParser().Read(source).Select(change).OfType<XdfChunk>())
        {
            writer.Write(chunk);
        }

        return copy;
    }
}
