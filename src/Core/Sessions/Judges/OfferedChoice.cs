using AoBci.Core.Decoding;

namespace AoBci.Core.Sessions.Judges;

internal static class OfferedChoice
{
    /// <summary>The verdict among the classes that a block offers. One decoder serves all blocks, so that it keeps what it learns.</summary>
    /// <param name="known">The protocol's classes that the decoder scores, in its order.</param>
    /// <returns>With a score for each of <paramref name="offered"/>, and a target that is a class of the protocol.</returns>
    public static Verdict Among(this Verdict verdict, List<int> known, List<int> offered)
    {
        if (verdict.Target is not { } best)
        {
            return verdict;
        }

        if (offered.Count == known.Count)
        {
            return verdict with { Target = known[best] };
        }

        var scores = offered.ConvertAll(target => verdict.Scores[known.IndexOf(target)]);
        var (top, chosen) = (scores.Max(), offered[scores.IndexOf(scores.Max())]);
        if (verdict.Confidence is null)
        {
            return new Verdict(chosen, scores);
        }

        // A decoder that gives a confidence scores in log-probabilities, which must again sum to one.
        var total = top + Math.Log(scores.Sum(score => Math.Exp(score - top)));
        return new Verdict(chosen, scores.ConvertAll(score => score - total)) { Confidence = Math.Exp(top - total) };
    }
}
