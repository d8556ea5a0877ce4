using AoBci.Core.Decoding;
using AoBci.Core.Decoding.Sliding;

namespace AoBci.Core.Tests.Decoding.Sliding;

/// <summary>What every motor and watching decoder promises.</summary>
public class SlidingDecoderContractTests
{
    public static TheoryData<DecoderFamily, string> Decoders => [.. Enum.GetValues<DecoderFamily>().SelectMany(family => SlidingDecoders.Names(family).Select(name => (family, name)))];

    [Theory, MemberData(nameof(Decoders))]
    public void LearnsFromFiveTrialsAtAnyRateAndWithMoreClasses(DecoderFamily family, string name) => Assert.All(
        [new Person(family), new Person(family, rateHz: 499.83), new Person(family, rateHz: 1200, channels: 3), new Person(family, classes: 3)],
        person => Assert.InRange(person.Accuracy(Trained(family, name, person)), 0.85, 1));

    [Theory, MemberData(nameof(Decoders))]
    public void ShuffledLabelsScoreChance(DecoderFamily family, string name)
    {
        var (person, random) = (new Person(family), new Random(2));
        var trials = person.Calibration(8).Trials;
        var decoder = SlidingDecoders.Create(family, name, person.Setup);

        // One shuffle agrees with the truth more or less by luck, so it is their mean that lies at chance.
        var accuracies = Enumerable.Range(0, 24).Select(_ =>
        {
            decoder.Train(new Calibration([.. trials.Zip(trials.OrderBy(_ => random.Next()), (trial, other) => trial with { Target = other.Target })], []));
            return person.Accuracy(decoder, count: 10);
        });

        Assert.InRange(accuracies.Average(), 0.35, 0.65);
    }

    [Theory, MemberData(nameof(Decoders))]
    public void RankDeficientMontagesStillDecode(DecoderFamily family, string name) => Assert.All<Action<double[][]>>(
        [
            signals => Array.Fill(signals[0], 187_500),
            signals => Array.Fill(signals[0], double.NaN),
            signals => signals[1] = signals[2],
            signals =>
            {
                double[] mean = [.. signals[0].Select((_, sample) => signals.Average(channel => channel[sample]))];
                Array.ForEach(signals, channel => channel.Zip(mean, (value, common) => value - common).ToArray().CopyTo(channel, 0));
            },
        ],
        montage =>
        {
            var person = new Person(family) { Montage = montage };
            Assert.InRange(person.Accuracy(Trained(family, name, person)), 0.85, 1);
        });

    [Theory, MemberData(nameof(Decoders))]
    public void SpoiltTrialsDoNotSpoilTheCalibration(DecoderFamily family, string name)
    {
        var person = new Person(family);
        var calibration = person.Calibration(8);
        foreach (var (trial, spoil) in calibration.Trials.Zip<LabelledEpoch, Action<double[][]>>([Hold, Lose, Swamp, Spike, signals => signals[3][400] = double.PositiveInfinity]))
        {
            spoil(trial.Epoch.Microvolts);
        }

        var decoder = SlidingDecoders.Create(family, name, person.Setup);
        decoder.Train(calibration);

        Assert.InRange(person.Accuracy(decoder), 0.85, 1);
    }

    [Theory, MemberData(nameof(Decoders))]
    public void SmallFaultsAreMendedAndLargeOnesAreNoDecision(DecoderFamily family, string name)
    {
        var person = new Person(family, channels: 12);
        var decoder = Trained(family, name, person, trialsPerClass: 10);

        Assert.All<Action<double[][]>>(
            [Spike, signals => signals[2][300] = double.NaN, signals => Array.Clear(signals[4])],
            spoil => Assert.InRange(person.Accuracy(decoder, spoil), 0.75, 1));
        Assert.All<Action<double[][]>>([Hold, Lose, Swamp, signals => signals[1] = []], spoil =>
        {
            var window = person.Window(1);
            spoil(window.Microvolts);
            var verdict = decoder.Decide(window);
            Assert.Null(verdict.Target);
            Assert.NotEmpty(verdict.Reason);
        });
        Assert.Null(decoder.Decide(new Epoch([], 0)).Target);
        Assert.NotNull(decoder.Decide(person.Window(0)).Target);
    }

    [Theory, MemberData(nameof(Decoders))]
    public void TooFewTrialsAreRefusedByClass(DecoderFamily family, string name)
    {
        var person = new Person(family);
        var decoder = SlidingDecoders.Create(family, name, person.Setup);
        var trials = person.Calibration(2).Trials;

        Assert.Contains("class 1 has 1 usable", Assert.Throws<InputException>(() => decoder.Train(new([.. trials.Take(3)], []))).Message);
        Assert.Throws<InputException>(() => decoder.Train(new([], [])));
        Assert.Contains("not been calibrated", decoder.Decide(person.Window(0)).Reason);
        decoder.Train(new(trials, []));
        Assert.NotNull(decoder.Decide(person.Window(0)).Target);
    }

    [Theory, MemberData(nameof(Decoders))]
    public void TrainingAgainRestoringAndResettingAllGiveTheSameScores(DecoderFamily family, string name)
    {
        var person = new Person(family);
        var (first, again, restored) = (Trained(family, name, person), Trained(family, name, new Person(family)), SlidingDecoders.Create(family, name, person.Setup));
        restored.Restore(first.Save());
        Epoch[] windows = [person.Window(0), person.Window(1), person.Window(1)];
        double[] Scores(ISlidingDecoder decoder) => [.. windows.SelectMany(window => decoder.Decide(window).Scores)];

        var expected = Scores(first);
        first.Reset();

        Assert.Equal(6, expected.Length);
        Assert.All([first, again, restored], decoder => Assert.Equal(expected, Scores(decoder)));
    }

    [Theory, MemberData(nameof(Decoders))]
    public void ADecisionAllocatesOnlyItsVerdict(DecoderFamily family, string name)
    {
        var person = new Person(family);
        var (decoder, window) = (Trained(family, name, person), person.Window(1));
        decoder.Decide(window);
        decoder.Decide(window);

        var before = GC.GetAllocatedBytesForCurrentThread();
        decoder.Decide(window);

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 128);
    }

    private static ISlidingDecoder Trained(DecoderFamily family, string name, Person person, int trialsPerClass = 5)
    {
        var decoder = SlidingDecoders.Create(family, name, person.Setup);
        decoder.Train(person.Calibration(trialsPerClass));
        return decoder;
    }

    private static void Hold(double[][] signals) => Array.ForEach(signals, channel => channel.AsSpan(270).Fill(channel[270]));

    private static void Lose(double[][] signals) => Array.ForEach(signals, channel => channel.AsSpan(270).Fill(double.NaN));

    private static void Spike(double[][] signals) => Array.ForEach(signals, channel => channel[330] += 1e7);

    private static void Swamp(double[][] signals)
    {
        var random = new Random(4);
        Array.ForEach(signals, channel => channel.Select(value => value + (1e5 * random.NextDouble())).ToArray().CopyTo(channel, 0));
    }
}
