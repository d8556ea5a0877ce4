using AoBci.Core.Protocols;

namespace AoBci.Core.Tests.Protocols;

public class ProtocolAdviceTests
{
    private static readonly Dictionary<string, IReadOnlyList<string>> NoStations = [];

    [Fact]
    public void ThePresetsNeedNoAdviceOnTheScreenTheyWereDesignedFor() =>
        Assert.All(Presets.All.SelectMany(preset => ProtocolAdvice.For(preset, NoStations)), advice => Assert.Matches("^On a (75|144) Hz screen", advice.Text));

    [Theory]
    [InlineData(10, 11, 2.5, null)]
    [InlineData(10, 11, 1.5, "A (6 Hz) collides with B (5.45 Hz): a window of 1.5 s tells apart only what is 0.67 Hz apart")]
    [InlineData(12, 6, 2.5, "A (harmonic 2, 10 Hz) collides with B (10 Hz)")]
    [InlineData(15, 10, 2.5, "A (harmonic 3, 12 Hz) collides with B (harmonic 2, 12 Hz)")]
    public void RatesAndHarmonicsCollideWithinTheWindowsResolution(int first, int second, double windowSeconds, string? expected)
    {
        var advice = Advise(Pair(first, second, windowSeconds)).Where(one => !one.Text.StartsWith("On a", StringComparison.Ordinal));

        Assert.Equal(expected is null ? [] : [("targets[1].stimulus.framesPerPicture", true)], advice.Select(one => (one.Field, one.Text.StartsWith(expected, StringComparison.Ordinal))));
    }

    [Fact]
    public void ASidebandCanCollide() =>
        AssertSays("A (sideband, 7.5 Hz) collides with B (7.5 Hz)", Pair(7, 8, 2.5, first => first with { Sidebands = [new(1, 0), new(1, -2)] }));

    [Fact]
    public void TargetsThatNoBlockDecidesBetweenDoNotCollide() =>
        Assert.Empty(Advise(Pair(12, 6, 2.5) with { Blocks = [new() { Trials = 2 }] }));

    [Fact]
    public void RoundingOnAnotherScreenCanMakeRatesCollide()
    {
        // N of 12 and 13 are 0.38 Hz apart at 60 Hz, but become 15 and 16 at 75 Hz, which are 0.31 Hz apart.
        var advice = Advise(Pair(12, 13, 2.8));

        Assert.Contains(advice, one => one.Text.StartsWith("On a 75 Hz screen, A (5 Hz) collides with B (4.69 Hz)", StringComparison.Ordinal));
        Assert.All(advice, one => Assert.Matches("^On a (75|144) Hz", one.Text));
    }

    [Fact]
    public void MainsMattersOnlyInsideTheBand()
    {
        var fast = Pair(3, 7, 2.5, first => first with { PicturesPerCycle = 32 });

        AssertSays("A (harmonic 3, 60 Hz) collides with 60 Hz mains", fast);
        Assert.DoesNotContain(Advise(fast with { Decoding = fast.Decoding with { Band = new(4, 45) } }), one => one.Text.Contains("mains"));
        AssertSays("A (20 Hz) lies outside the band", fast with { Decoding = fast.Decoding with { Band = new(4, 18) } });
    }

    [Fact]
    public void ACycleMustStayUnderOneHertzButTheCheckerboardsNeedNot()
    {
        AssertSays("A moves too fast: its cycle is at 1 Hz", Pair(5, 7, 2.5, first => first with { PicturesPerCycle = 12 }));
        AssertSays("A moves too fast on a 75 Hz screen", Pair(2, 7, 2.5, first => first with { PicturesPerCycle = 32 }));
        Assert.DoesNotContain(Advise(Pair(5, 7, 2.5, first => first with { Kind = StimulusKind.Checkerboard })), one => one.Text.Contains("too fast"));
    }

    [Fact]
    public void StimuliThatOverlapOrLeaveTheScreenAreNamed()
    {
        var close = Pair(10, 11, 2.5, first => first with { X = 0.55 });

        AssertSays("B overlaps A", close);
        Assert.DoesNotContain(Advise(close with { Blocks = [close.Blocks[0] with { Alone = true }] }), one => one.Text.Contains("overlaps"));
        AssertSays("A reaches past the edge", Pair(10, 11, 2.5, first => first with { Y = 0.2 }));
    }

    [Theory]
    [InlineData("hand-bci", "O1 0z", "No 10-10 electrode is called 0z")]
    [InlineData("hand-bci", "C3 Pz", "No decoded channel is occipital")]
    [InlineData("watch-game", "C3 Cz", "No decoded channel is occipital")]
    [InlineData("sit-stand-imagery", "Oz Pz", "No decoded channel is central")]
    public void MissingChannelsAreNamed(string preset, string channels, string expected) =>
        AssertSays(expected, Presets.Find(preset) with { Decoding = Presets.Find(preset).Decoding with { Channels = channels.Split(' ') } });

    [Fact]
    public void ChannelsThatAStationLacksAreNamed()
    {
        var advice = ProtocolAdvice.For(Presets.Find("cams"), new Dictionary<string, IReadOnlyList<string>> { ["Room 1"] = ["EEG o1", "O2", "FCz", "C1", "Cz", "C2"] })
            .Where(one => one.Text.Contains("Room 1")).ToList();

        Assert.Equal(["decoding.channels", "needs.channels"], advice.Select(one => one.Field));
        Assert.Contains("labelled Oz.", advice[0].Text);
        Assert.Contains("labelled CPz.", advice[1].Text);
    }

    private static IReadOnlyList<ProtocolAdvice> Advise(Protocol protocol)
    {
        ProtocolRules.Check(protocol);
        return ProtocolAdvice.For(protocol, NoStations);
    }

    private static void AssertSays(string expected, Protocol protocol) => Assert.Contains(expected, string.Join('\n', Advise(protocol).Select(advice => advice.Text)));

    private static Protocol Pair(int first, int second, double windowSeconds, Func<Stimulus, Stimulus> changeFirst = null)
    {
        Stimulus Walker(int frames, double x) => new() { Kind = StimulusKind.Walker, PicturesPerCycle = 16, FramesPerPicture = frames, X = x };
        return TestProtocols.Brief(stimulusSeconds: windowSeconds) with
        {
            Targets = [new() { Marker = "A", Stimulus = changeFirst?.Invoke(Walker(first, 0.25)) ?? Walker(first, 0.25) }, new() { Marker = "B", Stimulus = Walker(second, 0.75) }],
            Decoding = new() { Channels = ["Oz"], WindowSeconds = windowSeconds },
        };
    }
}
