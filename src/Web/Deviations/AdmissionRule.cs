namespace AoBci.Web.Deviations;

/// <summary>A rule about who may have a session, and when. The names are stored with deviations.</summary>
internal enum AdmissionRule
{
    Withdrawal,
    Hold,
    Consent,
    Screening,
    Allocation,
    Flicker,
    Site,

    /// <summary>Only a real participant's own live signal counts as their visit.</summary>
    SignalSource,
    OneSessionAtATime,

    /// <summary>A visit is held once, with the protocol that the plan gives it.</summary>
    OpenVisit,
    Gap,
    Washout,
    VisitOrder,
    VisitWindow,
    OutsideThePlan,
    RecordedBeforeConsent,
}
