using AoBci.Benchmarks.Loop;
using AoBci.Core.Protocols;
using AoBci.Server.Tests.Harness;
using AoBci.Web.Analyses;
using MathNet.Numerics.Statistics;

if (!TestLsl.IsInstalled || Chromium.Executable is null)
{
    await Console.Error.WriteLineAsync("The benchmark needs the test liblsl and Chromium: run tests/install.");
    return 2;
}

TestLsl.Confine();
await using var clinic = await Clinic.StartAsync();
await clinic.AddPairedStationAsync();
clinic.RunAgent();

// The server then analyses a session of 1000 s again and again, for as long as the benchmark runs.
const string Analysing = "--analysing";
using var finished = new CancellationTokenSource();
var analysing = args.Contains(Analysing) ? KeepAnalysingAsync(await clinic.StoreSimulatedAsync(Presets.Find("hand-bci"), "P-1", seed: 1)) : Task.FromResult(0);
using var amplifier = new Amplifier();
var loop = new LoopTiming(clinic, amplifier);

Console.WriteLine("32 channels at 1000 Hz, all decoded; 4 targets; 2.5 s windows; through liblsl to an agent in its own process.\n");
Console.WriteLine($"{"Milliseconds",-48}{"count",7}{"p50",8}{"p95",8}{"p99",8}{"most",8}");
foreach (var decoder in args.Except([Analysing]).ToArray() is [_, ..] named ? named : ["cca", "etrca", "auto"])
{
    Print($"Last sample to decision, {decoder}", await loop.ToDecisionAsync(decoder, trials: 500));
}

Print("Decision to browser", await loop.ToBrowserAsync(trials: 200));
await finished.CancelAsync();
Console.WriteLine($"Analyses meanwhile: {await analysing}");
return 0;

async Task<int> KeepAnalysingAsync(Guid sessionId)
{
    for (var done = 1; ; done++)
    {
        await clinic.UntilAnalysedAsync(sessionId, done);
        if (finished.IsCancellationRequested)
        {
            return done;
        }

        await clinic.Get<IAnalyses>().RequestAsync(sessionId, new());
    }
}

static void Print(string what, List<double> milliseconds) => Console.WriteLine(
    $"{what,-48}{milliseconds.Count,7}{milliseconds.Median(),8:0.0}{milliseconds.Percentile(95),8:0.0}{milliseconds.Percentile(99),8:0.0}{milliseconds.Max(),8:0.0}");
