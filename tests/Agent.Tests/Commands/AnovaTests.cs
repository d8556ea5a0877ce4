namespace AoBci.Agent.Tests.Commands;

public sealed class AnovaTests : IDisposable
{
    private const string Plain = "subject,A,B,C\nS1,1.5,2.5,4\nS2,2,2.25,5\nS3,3.5,5,5.5\nS4,1,3,3.25\n";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task ThePapersTableGivesThePapersResult()
    {
        var result = await Cli.JsonAsync("anova", SharedData.PathOf("tables/frontal-alpha.csv"));

        Assert.Equal((2, 30), (result.GetProperty("df1").GetInt32(), result.GetProperty("df2").GetInt32()));
        Assert.Equal(8.786, result.GetProperty("f").GetDouble(), 0.0005);
        Assert.Equal(0.00099, result.GetProperty("p").GetDouble(), 0.000005);
        Assert.Equal(0.554, result.GetProperty("epsilon").GetDouble(), 0.0005);
        Assert.Equal([0.0051, 0.002, 1], result.GetProperty("pairs").EnumerateArray().Select(pair => Math.Round(pair.GetProperty("p").GetDouble(), 4)));
    }

    [Theory]
    [InlineData("A,B,C\n1.5,2.5,4\n2,2.25,5\n3.5,5,5.5\n1,3,3.25\n")]
    [InlineData("1.5,2.5,4\n2,2.25,5\n3.5,5,5.5\n1,3,3.25\n")]
    [InlineData(",A,B,C\n0,1.5,2.5,4\n1,2,2.25,5\n2,3.5,5,5.5\n3,1,3,3.25\n")]
    [InlineData("Patient ID,age,side,A,B,C,Mean\n107,61,L,1.5,2.5,4,2.7\n31,70,R,2,2.25,5,3.1\n55,58,L,3.5,5,5.5,4.7\n9,66,L,1,3,3.25,2.4\n")]
    [InlineData("Table 1, alpha\n\nVP;A;B;C\nS1;1,5;2,5;4\nS2;2;2,25;5\nS3;3,5;5;5,5\nS4;1;3;3,25\nMean;2;3,19;4,44\nSD;1,08;1,25;1,01\n")]
    [InlineData("subject\t1\t1.5\t2\nS1\t1.5\t2.5\t4\nS2\t2\t2.25\t5\nS3\t3.5\t5\t5.5\nS4\t1\t3\t3.25\n")]
    [InlineData(Plain + ",2,3.19,4.44\n,1.08,1.25,1.01\n")]
    [InlineData(Plain + "Mean ± SD,2 ± 1.1,3.2 ± 1.2,4.4 ± 1\nValues are in µV.\n")]
    [InlineData(Plain + "S5,NA,3,\n")]
    public async Task ATableIsReadAsPeopleSaveIt(string text)
    {
        var (plain, saved) = (await Cli.JsonAsync("anova", _folder.Write("plain.csv", Plain)), await Cli.JsonAsync("anova", _folder.Write("saved.csv", text)));

        Assert.Equal(plain.GetProperty("effects").ToString(), saved.GetProperty("effects").ToString());
    }

    [Fact]
    public async Task WhoeverIsLeftOutIsNamed() =>
        Assert.Contains("S5 was left out", (await Cli.RunAsync("anova", _folder.Write("table.csv", Plain + "S5,1,,3\n"))).Output);

    [Fact]
    public async Task HeadingsInAnyOrderGiveTwoFactors()
    {
        async Task<double[]> EffectsAsync(string text) =>
            [.. (await Cli.JsonAsync("anova", _folder.Write("table.csv", text), "--split", "/")).GetProperty("effects").EnumerateArray().Select(effect => Math.Round(effect.GetProperty("f").GetDouble(), 9))];

        var ordered = await EffectsAsync("id,x/1,x/2,y/1,y/2\na,1,2,4,9\nb,2,4,4,7\nc,1,5,6,8\n");

        Assert.Equal(3, ordered.Length);
        Assert.Equal(ordered, await EffectsAsync("id,x/1,y/2,y/1,x/2\na,1,9,4,2\nb,2,7,4,4\nc,1,8,6,5\n"));
    }

    [Theory]
    [InlineData("no table of numbers", "")]
    [InlineData("at least 2 people", "id,A,B\nS1,1,2\n")]
    [InlineData("same amount", "id,A,B\nS1,1,1\nS2,4,4\n")]
    [InlineData("Line 6 has \"3..1\"", Plain + "S5,1,3..1,2\n")]
    [InlineData("more cells", Plain + "S5,1,5,3,2\n")]
    [InlineData("lines 2 and 6", Plain + "S1,1,2,3\n")]
    [InlineData("group thousands", "id;A;B\nS1;1,234;2.5\nS2;3;7\n")]
    public async Task ATableThatCannotBeTestedIsRefusedByName(string cause, string text)
    {
        var message = await Cli.RefusalAsync("anova", _folder.Write("table.csv", text));

        Assert.Contains("table.csv", message);
        Assert.Contains(cause, message);
    }
}
