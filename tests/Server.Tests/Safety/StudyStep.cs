namespace AoBci.Server.Tests.Safety;

internal enum StudyStep
{
    Consent,
    MisfileConsent,
    Screen,
    SeriousEvent,
    Seizure,
    ClearHold,
    Withdraw,
    MoveVisit,
    Wait,
    Start,
    Stop,
    Finish,
    Resume,
    Kill,
    Continue,
    GiveUp,
    GoOffline,
    StartOffline,
    Reconnect,
    Import,
    SignOff,
}
