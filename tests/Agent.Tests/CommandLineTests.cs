namespace AoBci.Agent.Tests;

public class CommandLineTests
{
    [Fact]
    public async Task HelpSaysThatThisIsNotAMedicalDevice()
    {
        var run = await Cli.RunAsync();

        Assert.Equal(0, run.ExitCode);
        Assert.Contains("not a certified medical device", run.Output);
    }

    [Fact]
    public async Task AnUnknownCommandIsRefusedInOneLine() => Assert.Contains("--help", await Cli.RefusalAsync("dance"));
}
