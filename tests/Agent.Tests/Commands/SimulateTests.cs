using AoBci.Core.Protocols;

namespace AoBci.Agent.Tests.Commands;

public sealed class SimulateTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task TheHandPresetLandsWellAboveChanceAndDecodesTheSameOffline()
    {
        var result = await Cli.JsonAsync("simulate", "hand-bci", "--out", _folder.Root);
        var verified = await Cli.JsonAsync("verify", result.GetProperty("recording").GetString());

        Assert.Equal((140, 140), (result.GetProperty("trials").GetInt32(), result.GetProperty("decisions").GetInt32()));
        Assert.InRange(result.GetProperty("accuracy").GetDouble(), 0.55, 0.95);
        Assert.InRange(result.GetProperty("durationSeconds").GetDouble(), 140 * 6.5, 1100);
        Assert.Equal(["cca", "etrca", "etrca", "etrca", "etrca"], result.GetProperty("blocks").EnumerateArray().Select(block => block.GetProperty("decoder").GetString()));
        Assert.Equal((140, 0), (verified.GetProperty("identical").GetInt32(), verified.GetProperty("largestScoreDifference").GetDouble()));
    }

    [Fact]
    public async Task AParticipantWithNoResponseStaysAtChance()
    {
        var result = await Cli.JsonAsync("simulate", "hand-bci", "--out", _folder.Root, "--response", "none", "--seed", "2");

        // Three standard deviations around a quarter of 140.
        Assert.InRange(result.GetProperty("accuracy").GetDouble(), 0.14, 0.36);
    }

    [Theory]
    [InlineData("59.94")]
    [InlineData("75")]
    [InlineData("120")]
    [InlineData("144")]
    public async Task DecodingFollowsTheFrequenciesOfAnotherScreen(string refreshHz)
    {
        var result = await Cli.JsonAsync("simulate", Write(TestProtocols.Brief(trials: 24, stimulusSeconds: 6)), "--out", _folder.Root, "--refresh", refreshHz);

        Assert.True(result.GetProperty("accuracy").GetDouble() > 0.6);
    }

    [Fact]
    public async Task TheSameSeedGivesTheSameSignalInANewFileThatSaysItIsSimulated()
    {
        var protocol = Write(TestProtocols.Brief());
        async Task<string> InspectAsync(string seed)
        {
            var recording = (await Cli.JsonAsync("simulate", protocol, "--out", _folder.Root, "--seed", seed)).GetProperty("recording").GetString();
            return (await Cli.JsonAsync("inspect", recording)).ToString();
        }

        var (first, again, other) = (await InspectAsync("5"), await InspectAsync("5"), await InspectAsync("6"));

        Assert.Equal(first, again);
        Assert.NotEqual(first, other);
        Assert.Contains("This session is simulated", first);
        Assert.Equal(3, Directory.GetFiles(_folder.Root, "*.xdf").Length);
    }

    [Theory]
    [InlineData("presets are: ", "hand")]
    [InlineData("--refresh is 0", "hand-bci", "--refresh", "0")]
    [InlineData("after simulate is empty", "")]
    [InlineData("'weak'", "hand-bci", "--response", "weak")]
    public async Task BadInputIsRefusedBeforeAnythingIsWritten(string cause, params string[] arguments)
    {
        Assert.Contains(cause, await Cli.RefusalAsync(["simulate", .. arguments, "--out", _folder.Root]));
        Assert.Empty(Directory.GetFiles(_folder.Root));
    }

    private string Write(Protocol protocol) => _folder.Write("protocol.json", ProtocolJson.Write(protocol));
}
