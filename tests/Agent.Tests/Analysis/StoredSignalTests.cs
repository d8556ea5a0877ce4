using AoBci.Agent.Tests.Sessions;
using AoBci.Core.Analysis.Loading;
using AoBci.Core.Analysis.Reports;
using AoBci.Core.Sessions;
using AoBci.Core.Signals;

namespace AoBci.Agent.Tests.Analysis;

public class StoredSignalTests
{
    [Fact]
    public void AnExcerptHoldsOnlyItsSecondsAndEqualsThatPartOfTheWhole()
    {
        using var bench = new Bench();
        bench.Cable = chunk => bench.Clock.Now is > 31 and < 31.5 ? null : chunk;
        bench.Run(TestProtocols.Brief(trials: 48));
        var whole = Recorded.Read(bench.Recording, new AnalysisSettings().RateHz, _ => { });
        var random = new Random(3);

        var signal = StoredSignal.Open(bench.Recording, FileDamage.None);

        Assert.Equal(whole.Eeg.EndSeconds, signal.EndSeconds, 0.01);
        var anywhere = Enumerable.Range(0, 8).Select(_ => 70 * random.NextDouble());
        double[] starts = [0, 27, signal.EndSeconds - 3, .. anywhere];
        foreach (var from in starts)
        {
            var excerpt = signal.Read(from, seconds: 10);

            Assert.InRange(excerpt.Eeg.Microvolts[0].Length, 1, 12 * excerpt.Eeg.RateHz + 2);
            Assert.Equal(whole.Markers, excerpt.Markers);
            foreach (var (all, part) in whole.Eog.Prepend(whole.Eeg).Zip(excerpt.Eog.Prepend(excerpt.Eeg)))
            {
                var expected = Steps(all, from);
                Assert.NotEmpty(expected);
                Assert.Equal(expected, Steps(part, from), (first, second) => Math.Abs(first - second) < 0.01);
            }
        }

        var most = signal.Read(0, seconds: 1e6).Eeg;
        Assert.InRange(most.Length / most.RateHz, 59, 62);
    }

    /// <summary>The changes from one sample to the next, since each reading takes off a level of its own.</summary>
    private static List<float> Steps(Continuous signal, double from)
    {
        var samples = signal.Stretches.SelectMany(stretch => Enumerable.Range(stretch.First, stretch.Count)
            .Where(sample => stretch.SecondsAt(sample) - from is > 0.001 and < 9.999)
            .Select(sample => signal.Microvolts[^1][sample])).ToList();
        return [.. samples.Zip(samples.Skip(1), (before, after) => after - before)];
    }
}
