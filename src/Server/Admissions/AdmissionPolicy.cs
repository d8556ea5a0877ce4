using AoBci.Web.Deviations;
using static AoBci.Web.Deviations.AdmissionRule;

namespace AoBci.Server.Admissions;

/// <summary>The one table of what follows from each rule on each route. A rule that is not named refuses.</summary>
internal static class AdmissionPolicy
{
    public static Consequence Of(AdmissionRoute route, AdmissionRule rule) => (route, rule) switch
    {
        // Its end is not known yet. OverlapRule.CheckEnded judges this once its file has arrived.
        (AdmissionRoute.Adopt, OneSessionAtATime) => Consequence.None,

        // The patient's hour has been spent, so its recording is kept whatever was wrong with it.
        (AdmissionRoute.Adopt, _) => Consequence.Deviation,

        (AdmissionRoute.Start, VisitOrder or VisitWindow) => Consequence.DeviationWithReason,
        (AdmissionRoute.Start, OutsideThePlan) => Consequence.Deviation,

        // Refusing these would only hide that they happened.
        (AdmissionRoute.Import, Flicker or Gap or RecordedBeforeConsent) => Consequence.DeviationWithReason,
        (AdmissionRoute.Import, OutsideThePlan) => Consequence.None,

        // The schedule was settled when the session began.
        (
            AdmissionRoute.Continue or AdmissionRoute.Running,
            Gap or Washout or VisitOrder or VisitWindow or OutsideThePlan or SignalSource
        ) => Consequence.None,

        // Neither is a danger to someone who is in the middle of a session.
        (AdmissionRoute.Running, Site or OpenVisit) => Consequence.None,

        _ => Consequence.Refusal,
    };
}
