using AoBci.Core.Analysis;
using AoBci.Core.Analysis.Sliding;
using AoBci.Core.Decoding;
using AoBci.Core.Decoding.Sliding;
using AoBci.Core.Recordings;
using AoBci.Core.Signals;

namespace AoBci.Core.Tests.Analysis;

public class SlidingEvaluationTests
{
    private const int RateHz = 100;

    [Theory]
    [InlineData(nameof(Holdout.LeaveOneRunOut))]
    [InlineData(nameof(Holdout.LeaveOneTrialOut))]
    public void NoJudgedSampleWasLearnedFromEvenWhereTrialsOverlap(string holdout)
    {
        // Each sample's value tells its run and its place. Trials of 4 s start every 3 s, and the last runs off the end.
        static Recording Run(int number) => new(
            $"run-{number}",
            "generated",
            [new("Cz", ChannelKind.Eeg, Voltage.Microvolts, RateHz, Enumerable.Range(number * 10_000, 24 * RateHz).Select(sample => (double)sample).ToArray())],
            [.. Enumerable.Range(0, 8).Select(trial => new RecordingEvent(3 * trial, trial % 2 == 0 ? "a" : "b"))],
            [],
            []);
        var evaluation = new SlidingEvaluation(EegRun.Of([Run(1), Run(2)], null), new SlidingSetup(["a", "b"], ["Cz"], RateHz, 2, 1), Enum.Parse<Holdout>(holdout));

        var result = evaluation.Classify(new Memoriser(), 0, 4, _ => { });

        Assert.Equal((46, 2), (result.Outcomes.Count, result.MissingWindows));
        Assert.All(result.Outcomes, outcome => Assert.Equal(0, outcome.Verdict.Target));
    }

    /// <summary>Answers 1 to a window that holds any sample it has learned from.</summary>
    private sealed class Memoriser : ISlidingDecoder
    {
        private HashSet<double> _seen = [];

        public void Train(Calibration calibration)
        {
            _seen = [.. calibration.Trials.SelectMany(trial => trial.Epoch.Microvolts[0][trial.Epoch.LeadInSamples..])];
            Assert.NotEmpty(_seen);
        }

        public Verdict Decide(Epoch epoch) => new(_seen.Overlaps(epoch.Microvolts[0][epoch.LeadInSamples..]) ? 1 : 0, []);

        public void Reset()
        {
        }

        public byte[] Save() => throw new NotSupportedException();

        public void Restore(byte[] saved) => throw new NotSupportedException();
    }
}
