using AoBci.Core;
using AoBci.Server.Data;

namespace AoBci.Server.Admissions;

/// <summary>The rules that a session breaks, sorted by what follows from them on its route.</summary>
internal sealed class AdmissionResult(AdmissionRoute route, IReadOnlyList<Violation> violations)
{
    /// <summary>The gravest first.</summary>
    public IReadOnlyList<Violation> Refusals => With(Consequence.Refusal);

    public IReadOnlyList<Violation> Deviations =>
        [.. With(Consequence.DeviationWithReason), .. With(Consequence.Deviation)];

    public bool NeedsReason => With(Consequence.DeviationWithReason).Count > 0;

    /// <summary>Why the session may not take place; null if it may.</summary>
    public string? Refusal => Refusals is [var first, ..] ? first.Message : null;

    /// <returns>The reason as it is stored.</returns>
    /// <exception cref="InputException">The session is refused, or needs a reason and has none.</exception>
    public string Require(string reason = "")
    {
        if (Refusal is { } refusal)
        {
            throw new InputException(refusal);
        }

        if (NeedsReason)
        {
            return DeviationLog.RequireReason(Deviations, reason);
        }

        return Deviations.Count > 0 ? UserText.Reason(reason, required: false) : "";
    }

    private List<Violation> With(Consequence consequence) =>
        [.. violations.Where(violation => AdmissionPolicy.Of(route, violation.Rule) == consequence)];
}
