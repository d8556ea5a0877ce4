namespace AoBci.Core.Decoding.Sliding;

/// <summary>
/// The two stages of Chaisaen et al. 2020. Rest is told from observation until five observations come in a row; from the next window
/// until <see cref="Reset"/>, observation is told from imagery. Targets are 0, 1 and 2 in that order, and the class that a stage does
/// not consider scores below the other two. For execution the paper has the second stage alone, which is a plain decoder of
/// <see cref="DecoderFamily.MovementPotential"/>.
/// </summary>
internal sealed class Cascade : ISlidingDecoder
{
    private const int Observation = 1;
    private const int ObservationsInARow = 5;

    private readonly Func<int, ISlidingDecoder> _createStage;
    private ISlidingDecoder[] _stages;
    private int _observations;

    /// <param name="setup">Its classes are rest, observation and imagery, in that order.</param>
    /// <exception cref="InputException">There is no such decoder, or the setup cannot be decoded.</exception>
    public Cascade(DecoderFamily family, string name, SlidingSetup setup)
        : this(stage => setup.Classes.Count == 3
            ? SlidingDecoders.Create(family, name, setup with { Classes = [setup.Classes[stage], setup.Classes[stage + 1]] })
            : throw new InputException($"A cascade cannot have {setup.Classes.Count} classes. Give rest, observation and imagery."))
    {
    }

    /// <param name="createStage">Stage 0 tells class 0 from 1, and stage 1 tells class 1 from 2.</param>
    internal Cascade(Func<int, ISlidingDecoder> createStage) => (_createStage, _stages) = (createStage, [createStage(0), createStage(1)]);

    /// <summary>Whether the next window goes to the second stage.</summary>
    public bool IsArmed => _observations >= ObservationsInARow;

    private static ReadOnlySpan<byte> Signature => "AOSC"u8;

    public void Train(Calibration calibration) => Replace((decoder, stage) => decoder.Train(calibration with
    {
        Trials = [.. calibration.Trials.Select(trial => trial with { Target = trial.Target - stage }).Where(trial => trial.Target is 0 or 1)],
    }));

    public Verdict Decide(Epoch epoch)
    {
        var armed = IsArmed;
        var verdict = _stages[armed ? 1 : 0].Decide(epoch);
        if (!armed)
        {
            _observations = verdict.Target == Observation ? _observations + 1 : 0;
        }

        if (verdict.Target is not { } target)
        {
            return verdict;
        }

        var (first, second) = (verdict.Scores[0], verdict.Scores[1]);
        var excluded = Math.Min(first, second) - 1;
        return armed ? new Verdict(target + 1, [excluded, first, second]) : new Verdict(target, [first, second, excluded]);
    }

    public void Reset()
    {
        _observations = 0;
        Array.ForEach(_stages, stage => stage.Reset());
    }

    public byte[] Save() => Envelope.Seal(Signature, writer =>
    {
        foreach (var saved in _stages.Select(stage => stage.Save()))
        {
            writer.Write(saved.Length);
            writer.Write(saved);
        }
    });

    public void Restore(byte[] saved)
    {
        using var reader = Envelope.Open(saved, Signature);
        Replace((decoder, _) => decoder.Restore(reader.ReadBytes(reader.ReadInt32())));
    }

    /// <summary>Both stages or neither, so that a failure leaves the cascade as it was.</summary>
    private void Replace(Action<ISlidingDecoder, int> prepare)
    {
        ISlidingDecoder[] stages = [_createStage(0), _createStage(1)];
        prepare(stages[0], 0);
        prepare(stages[1], 1);
        (_stages, _observations) = (stages, 0);
    }
}
