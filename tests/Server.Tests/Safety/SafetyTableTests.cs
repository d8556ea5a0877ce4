using System.Text.RegularExpressions;

namespace AoBci.Server.Tests.Safety;

public partial class SafetyTableTests
{
    [Fact]
    public void EveryHazardInTheManualNamesTestsThatExist()
    {
        var sources = Directory.GetFiles(Checkout.PathOf("tests"), "*Tests.cs", SearchOption.AllDirectories)
            .ToLookup(Path.GetFileNameWithoutExtension, File.ReadAllText);
        var hazards = File.ReadLines(Checkout.PathOf("docs/safety.md"))
            .SkipWhile(line => !line.StartsWith("|---", StringComparison.Ordinal))
            .Where(line => line.StartsWith("| ", StringComparison.Ordinal) && !line.Contains("**"))
            .ToList();

        Assert.NotEmpty(hazards);
        Assert.All(hazards, hazard => Assert.Matches(TestName(), hazard));
        Assert.Empty(
            from test in hazards.SelectMany(hazard => TestName().Matches(hazard))
            where !sources[test.Groups["class"].Value].Any(source => source.Contains($" {test.Groups["method"]}("))
            select test.Value);
    }

    [GeneratedRegex(@"`(?<class>\w+Tests)\.(?<method>\w+)`")]
    private static partial Regex TestName();
}
