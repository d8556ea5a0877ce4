using System.CommandLine;
using AoBci.Core.Sessions;

namespace AoBci.Agent.Commands;

internal static class VerifyCommand
{
    private const int Differs = 1;

    public static Command Create()
    {
        var file = new Argument<string>("FILE") { Description = "A session's XDF file." };
        var command = new Command("verify", "Decode a stored session again from its raw signal, and compare with its live decisions.") { file };
        command.SetAction(parsed =>
        {
            var redecoding = Redecoding.Of(parsed.GetRequiredValue(file));
            var (live, offline) = redecoding;
            var pairs = live.Zip(offline, (first, second) => (Live: first, Offline: second)).ToList();
            var result = new
            {
                Decisions = live.Count,
                Identical = pairs.Count(pair => pair.Live.Trial == pair.Offline.Trial && pair.Live.Chosen == pair.Offline.Chosen),
                LargestScoreDifference = pairs.SelectMany(pair => pair.Live.Scores.Zip(pair.Offline.Scores, (first, second) => Math.Abs(first - second))).DefaultIfEmpty().Max(),
                redecoding.UnreadBytes,
            };
            new Terminal(parsed).Print(result, console => console.Write(Terminal.Facts(
                ("Live decisions", $"{result.Decisions}"),
                ("The same offline", $"{result.Identical}"),
                ("Largest difference in a score", $"{result.LargestScoreDifference:G3}"),
                ("File", result.UnreadBytes == 0
                    ? "Read to its end"
                    : $"Cut short or damaged: its last {FileDamage.Size(result.UnreadBytes)} could not be read"))));
            return result.Identical == result.Decisions ? 0 : Differs;
        });
        return command;
    }
}
