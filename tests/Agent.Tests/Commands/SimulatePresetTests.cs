namespace AoBci.Agent.Tests.Commands;

public sealed class SimulatePresetTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("hand-study", 400, 280)]
    [InlineData("gait-bci", 80, 80)]
    [InlineData("cams", 236, 160)]
    [InlineData("cams-control", 236, 160)]
    [InlineData("sit-stand-imagery", 30, 60)]
    [InlineData("sit-stand-execution", 30, 40)]
    [InlineData("watch-game", 40, 40)]
    [InlineData("watch-game-study", 80, 40)]
    public async Task EveryParadigmRunsAboveChanceAndDecodesTheSameOffline(string preset, int trials, int decisions)
    {
        var result = await Cli.JsonAsync("simulate", preset, "--out", _folder.Root, "--rate", "125");
        var verified = await Cli.JsonAsync("verify", result.GetProperty("recording").GetString());

        Assert.Equal((trials, decisions), (result.GetProperty("trials").GetInt32(), result.GetProperty("decisions").GetInt32()));
        Assert.True(result.GetProperty("accuracy").GetDouble() > result.GetProperty("chanceThreshold").GetDouble(), result.ToString());
        Assert.Empty(result.GetProperty("warnings").EnumerateArray());
        Assert.Equal((decisions, 0), (verified.GetProperty("identical").GetInt32(), verified.GetProperty("largestScoreDifference").GetDouble()));
    }

    [Theory]
    [InlineData("gait-bci")]
    [InlineData("sit-stand-imagery")]
    [InlineData("sit-stand-execution")]
    [InlineData("watch-game")]
    public async Task WithNoResponseItStaysAtChance(string preset)
    {
        var result = await Cli.JsonAsync("simulate", preset, "--out", _folder.Root, "--rate", "125", "--response", "none");

        Assert.True(result.GetProperty("accuracy").GetDouble() <= result.GetProperty("chanceThreshold").GetDouble() + 0.05, result.ToString());
    }

    [Theory]
    [InlineData(59.94)]
    [InlineData(75)]
    [InlineData(120)]
    [InlineData(144)]
    public async Task WalkersAndFlickerAreDecodedAtTheRatesThatAnotherScreenShows(double refreshHz)
    {
        foreach (var protocol in new[] { TestProtocols.Shortened("gait-bci", blocks: 1, trials: 20), TestProtocols.Shortened("watch-game", blocks: 2, trials: 6) })
        {
            var file = _folder.Write("protocol.json", Core.Protocols.ProtocolJson.Write(protocol));
            var result = await Cli.JsonAsync("simulate", file, "--out", _folder.Root, "--rate", "250", "--refresh", $"{refreshHz}");

            Assert.Equal(refreshHz, result.GetProperty("refreshHz").GetDouble(), 1e-6);
            Assert.True(result.GetProperty("accuracy").GetDouble() > (protocol.States is null ? 0.55 : 0.9), result.ToString());
        }
    }
}
