using AoBci.Core.Signals;

namespace AoBci.Core.Decoding.Sliding;

/// <summary>Applies what was learned to one window, with no memory of others. There is a duel for each pair of classes.</summary>
internal sealed class Judge(IReadOnlyList<Duel> duels, SlidingSetup setup)
{
    private const double MostLostShare = 0.25;

    private readonly DuelRunner[] _runners = [.. duels.Select(duel => new DuelRunner(duel, setup))];
    private readonly int[] _usedChannels = [.. Enumerable.Range(0, setup.Channels.Count).Where(duels[0].Projections[0].Uses)];
    private readonly int _windowSamples = setup.WindowSamples;
    private readonly Scratch _scratch = new();

    public IReadOnlyList<Duel> Duels => duels;

    /// <summary>The pairs of classes, in the order of their duels.</summary>
    public static (int First, int Second)[] Pairs(int classes) =>
        [.. Enumerable.Range(0, classes).SelectMany(second => Enumerable.Range(0, second).Select(first => (first, second)))];

    /// <summary>Writes each duel's margin.</summary>
    /// <returns>Why the window cannot be judged; null if it can.</returns>
    public string? Weigh(Epoch epoch, Span<double> margins)
    {
        if (!ScreenedEpoch.Fits(epoch, setup.Channels.Count, _windowSamples))
        {
            return $"The window does not hold the {_windowSamples} samples of {setup.Channels.Count} channels that the decoder learned from.";
        }

        using var scope = _scratch.Open();
        var screened = ScreenedEpoch.Of(epoch, _windowSamples, _scratch);
        var lost = 0;
        foreach (var channel in _usedChannels)
        {
            lost += screened.IsUsable(channel) ? 0 : 1;
        }

        if (lost > MostLostShare * _usedChannels.Length)
        {
            return $"The signal is flat, missing or swamped on {lost} of {_usedChannels.Length} channels: check the amplifier and the electrodes.";
        }

        for (var duel = 0; duel < duels.Count; duel++)
        {
            margins[duel] = _runners[duel].Margin(screened, lost > 0, _scratch);
            if (!double.IsFinite(margins[duel]))
            {
                return "An artefact makes the window far stronger than any in the calibration.";
            }
        }

        return null;
    }
}
