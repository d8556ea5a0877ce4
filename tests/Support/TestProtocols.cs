using AoBci.Core.Protocols;

namespace AoBci.Testing;

internal static class TestProtocols
{
    /// <summary>A preset's first blocks, with fewer trials and short breaks.</summary>
    public static Protocol Shortened(string preset, int blocks, int trials) => Presets.Find(preset) is var whole
        ? whole with
        {
            Id = $"short-{preset}",
            Title = $"Short {preset}",
            Blocks = [.. whole.Blocks.Take(blocks).Select(block => block with { Trials = trials, BreakSeconds = null, RestingSeconds = block.RestingSeconds / 10 })],
        }
        : null;

    /// <summary>The four hands in one block of a few seconds.</summary>
    public static Protocol Brief(int trials = 4, double stimulusSeconds = 1)
    {
        var hands = Presets.Find("hand-bci");
        return hands with
        {
            Id = "brief",
            Title = "Brief",
            Blocks = [new() { Trials = trials, Decoder = "cca" }],
            Decoding = hands.Decoding with { WindowSeconds = stimulusSeconds },
            Presentation = new()
            {
                ReadySeconds = 0.2,
                Phases = [new(PhaseKind.Cue, 0.2), new(PhaseKind.Stimulus, stimulusSeconds), new(PhaseKind.Feedback, 0.3), new(PhaseKind.Rest, 0.1)],
            },
        };
    }
}
