using AoBci.Core.Protocols;

namespace AoBci.Core.Tests.Protocols;

public class TriggerOptOutTests
{
    private static readonly Protocol Gait = Presets.Find("gait-bci");

    [Fact]
    public void OnlyAProtocolThatOptsOutIsWrittenInTheFormatThatOlderAgentsRefuse()
    {
        var optedOut = Gait with { Blocks = [.. Gait.Blocks.Select(block => block with { NoTriggers = true })] };

        var stored = ProtocolJson.Parse(ProtocolJson.Write(optedOut), "stored");

        Assert.Equal(3, stored.FormatVersion);
        Assert.DoesNotContain(stored.Blocks, stored.AllowsTriggers);
        Assert.Contains("\"formatVersion\": 2", ProtocolJson.Write(Gait));
        Assert.DoesNotContain("noTriggers", ProtocolJson.Write(Gait));
    }

    [Fact]
    public void OnlyPresetsWithFeedbackGivePulses()
    {
        var stimulating = Presets.All
            .Where(preset => preset.Blocks.Any(block => block.Decoder is not null && preset.AllowsTriggers(block)))
            .Select(preset => preset.Id);

        string[] expected = ["gait-bci", "hand-auto", "hand-bci", "hand-study", "watch-game", "watch-game-study"];
        Assert.Equal(expected, stimulating.Order(StringComparer.Ordinal));
    }
}
