using System.Runtime.CompilerServices;
using AoBci.Core.Messages;
using AoBci.Core.Protocols;
using AoBci.Core.Signals;
using AoBci.Server.Analyses;
using AoBci.Server.Export;
using AoBci.Server.Sessions;
using AoBci.Server.Tests.Harness;
using AoBci.Web.Access;
using AoBci.Web.Administration;
using AoBci.Web.Analyses;
using AoBci.Web.Audit;
using AoBci.Web.Clinical;
using AoBci.Web.Deviations;
using AoBci.Web.Layout;
using AoBci.Web.Participants;
using AoBci.Web.Protocols;
using AoBci.Web.Questionnaires;
using AoBci.Web.Recordings;
using AoBci.Web.Sessions;
using AoBci.Web.Setup;
using AoBci.Web.Stations;
using AoBci.Web.Stimuli;
using AoBci.Web.Studies;
using AoBci.Web.Supervision;
using AoBci.Web.Visits;
using static AoBci.Web.Access.Roles;

namespace AoBci.Server.Tests.Studies;

/// <summary>Every operation, with the roles that may use it.</summary>
/// <remarks>
/// Changes are given bad input, so that one who is let through alters nothing. Each such row names the complaint about
/// that input, which is the proof that the call got past the check of rights.
/// </remarks>
internal static class Operations
{
    private const Roles Staff = Coordinator | Clinician | Supervisor;
    private const Roles Bedside = Coordinator | Clinician;
    private const int Stale = -1;
    private const string Changed = "Someone else has changed this";

    private static readonly Montage Montage = new([], 50);
    private static readonly Upload Nothing = new("empty", 0, () => Stream.Null);

    public static IReadOnlyList<Operation> Table { get; } =
    [
        Row<IStudies>(Staff, (studies, _) => studies.ListAsync()),
        Row<IStudies>(All, (studies, _) => studies.SitesAsync()),
        Row<IStudies>(Coordinator, (studies, _) => studies.SaveAsync(new()), "Choose the study's sites"),
        Row<IParticipants>(Staff, (participants, _) => participants.ListAsync()),
        Row<IParticipants>(None, (participants, _) => participants.AddAsync("In no study", BodySide.Left, true)),
        Row<IEnrolment>(Staff, (enrolment, _) => enrolment.SearchAsync(new(), 0, 10)),
        Row<IEnrolment>(Staff, (enrolment, at) => enrolment.ReadAsync(at.Participant)),
        Row<IEnrolment>(Coordinator, (enrolment, at) => enrolment.EnrolAsync(at.Centre, new()), "Give a study code"),
        Row<IEnrolment>(Coordinator, (enrolment, at) => enrolment.JoinAsync(at.Participant, Stale, at.Centre), Changed),
        Row<IEnrolment>(
            Coordinator,
            (enrolment, at) => enrolment.CorrectAsync(at.Participant, Stale, new(), ""),
            Changed),
        Row<IEnrolment>(Bedside, (enrolment, at) => enrolment.IdentityAsync(at.Participant)),
        Row<IEnrolment>(
            Coordinator,
            (enrolment, at) => enrolment.SaveIdentityAsync(at.Participant, new() { Version = Stale }, ""),
            Changed),
        Row<IEnrolment>(
            Coordinator,
            (enrolment, at) => enrolment.RecordConsentAsync(at.Participant, Stale, new(), ""),
            Changed),
        Row<IEnrolment>(
            Bedside,
            (enrolment, at) => enrolment.RecordScreeningAsync(at.Participant, Stale, new(), ""),
            Changed),
        Row<IEnrolment>(Supervisor, (enrolment, at) => enrolment.AllowFlickerAsync(at.Participant, Stale, ""), Changed),
        Row<IEnrolment>(
            Coordinator,
            (enrolment, at) => enrolment.AllocateAsync(at.Participant, null),
            "has been allocated"),
        Row<IEnrolment>(
            Coordinator,
            (enrolment, at) => enrolment.WithdrawAsync(at.Participant, Stale, null, ""),
            Changed),
        Row<IParticipantImport>(
            Coordinator,
            (import, at) => import.PreviewAsync(new(at.Centre, "a.csv", [65])),
            "no row of headings"),
        Row<IParticipantImport>(
            Coordinator,
            (import, at) => import.ImportAsync(new(at.Centre, "a.csv", [65])),
            "no row of headings"),
        Row<IRecordingImport>(
            Clinician,
            (import, at) => import.ReceiveAsync(at.Participant, [], _ => { }, default),
            "Choose one recording"),
        Row<IRecordingImport>(Clinician, (import, _) => import.DescribeAsync(null), "Choose a recording first"),
        Row<IRecordingImport>(
            Clinician,
            (import, at) => import.ImportAsync(at.Participant, new(), _ => { }, default),
            "Choose a recording first"),
        Row<IVisits>(Staff, (visits, _) => visits.ListAsync(new(), 0, 10)),
        Row<IVisits>(Coordinator, (visits, at) => visits.MoveAsync(at.Visit, Stale, null, ""), Changed),
        Row<IVisits>(Clinician, (visits, at) => visits.MarkDoneAsync(at.Visit, Stale, null, ""), Changed),
        Row<ISetup>(Clinician, (setup, at) => setup.VisitAsync(at.Visit)),
        Row<ISetup>(Clinician, (setup, at) => setup.CheckAsync(at.Participant, at.Protocol, null, null, [])),
        Row<ISetup>(
            Clinician,
            (setup, at) => setup.MarkInterruptedAsync(at.Session, ""),
            "That session is no longer running"),
        Row<ISetup>(Clinician, (setup, at) => setup.ContinueAsync(at.Session), "This session is not interrupted"),
        Row<ISetup>(Clinician, (setup, at) => setup.MontageAsync(at.Station, new("", "", 0, default, []))),
        Row<ISessions>(Staff, (sessions, _) => sessions.ListAsync(null, 0, 10)),
        Row<ISessions>(Staff, (sessions, _) => sessions.ListRunningAsync()),
        Row<ISessions>(Staff, async (sessions, at) => _ = await sessions.FindAsync(at.Session) ?? throw Access.Work.Hidden("session")),
        Row<ISessions>(
            Clinician,
            (sessions, at) => sessions.EarlierDecodersAsync(new(at.Participant, at.Station, at.Protocol, "", Montage)),
            "station is offline"),
        Row<ISessions>(
            Clinician,
            (sessions, at) => sessions.StartAsync(new(at.Participant, at.Station, at.Protocol, "", Montage)),
            "station is offline"),
        Row<ISessions>(
            Clinician,
            (sessions, at) => sessions.ControlAsync(at.Session, SessionCommand.Stop),
            "station is offline"),
        Row<ISessions>(Staff, (sessions, at) => sessions.WatchAsync(at.Session)),
        Row<ISessions>(Staff, (sessions, at) => sessions.ReadAsync(at.Session)),
        Row<SessionService>(Staff, (sessions, _) => sessions.SliceAsync(null, null, 0, 10)),
        Row<ISessionHolds>(Staff, (holds, at) => holds.ReasonAsync(at.Session)),
        Row<IDeviations>(Staff, (deviations, at) => deviations.ListAsync(at.Participant)),
        Row<IQuestionnaires>(Staff, (questionnaires, at) => questionnaires.AnswersAsync(at.Session)),
        Row<IQuestionnaires>(
            Clinician,
            (questionnaires, at) => questionnaires.AnswerAsync(at.Session, "", "", null, null),
            "does not ask"),
        Row<IClinicalRecords>(Staff, (records, at) => records.NotesAsync(at.Session)),
        Row<IClinicalRecords>(
            Clinician,
            (records, at) => records.AddNoteAsync(at.Session, ""),
            "Give the note some words"),
        Row<IClinicalRecords>(Staff, (records, at) => records.EventsAsync(at.Participant)),
        Row<IClinicalRecords>(
            Clinician,
            (records, at) => records.ReportEventAsync(at.Participant, null, new()),
            "Give a description of what happened"),
        Row<IClinicalRecords>(Clinician, (records, at) => records.ResolveEventAsync(at.Event, Stale, null), Changed),
        Row<IClinicalRecords>(All, (records, _) => records.HoldsAsync()),
        Row<IClinicalRecords>(Supervisor, (records, at) => records.ClearHoldAsync(at.Event, Stale, null, ""), Changed),
        Row<IClinicalRecords>(Staff, (records, at) => records.ScoresAsync(at.Participant)),
        Row<IClinicalRecords>(
            Clinician,
            (records, at) => records.AddScoreAsync(at.Participant, "", null, ""),
            "There is no such scale"),
        Row<IClinicalRecords>(
            Clinician,
            (records, at) => records.CorrectScoreAsync(at.Score, Stale, null, ""),
            Changed),
        Row<IAnalyses>(Staff, (analyses, at) => analyses.ListAsync(at.Session)),
        Row<IAnalyses>(Staff, (analyses, at) => analyses.ReadAsync(at.Session)),
        Row<IAnalyses>(
            Clinician | Supervisor,
            (analyses, at) => analyses.RequestAsync(at.Session, new() { BaselineSeconds = -1 }),
            "baseline cannot last"),
        Row<IAnalyses>(Staff, (analyses, at) => analyses.SignalAsync(at.Session)),
        Row<IAnalyses>(Staff, (analyses, _) => analyses.ProtocolsAsync(null)),
        Row<IAnalyses>(Staff, (analyses, _) => analyses.SessionsAsync(SourceKind.Simulated, [], null)),
        Row<AnalysisService>(Staff, (analyses, _) => analyses.ResultsAsync(null, null, SourceKind.Simulated, 0, 10)),
        Row<ExportService>(
            Staff,
            async (exports, at) => await (await exports.SessionAsync(at.Session, ".edf")).DisposeAsync()),
        Row<ExportService>(Staff, (exports, _) => exports.BidsAsync(Guid.Empty, default), "There is no such study"),
        Row<ExportService>(
            Staff,
            (exports, _) => exports.ResultsAsync(Guid.Empty, "the results"),
            "There is no such study"),
        Row<ISupervision>(Staff, (supervision, _) => supervision.QueueAsync(ReviewState.Open, 0, 10)),
        Row<ISupervision>(Staff, (supervision, at) => supervision.ReadAsync(at.Session)),
        Row<ISupervision>(
            Supervisor,
            (supervision, at) => supervision.CommentAsync(at.Session, ""),
            "Give the comment some words"),
        Row<ISupervision>(Supervisor, (supervision, at) => supervision.SignAsync(at.Session, Stale, ""), Changed),
        Row<ISupervision>(Supervisor, (supervision, at) => supervision.SendBackAsync(at.Session, Stale, ""), Changed),
        Row<ISupervision>(Clinician, (supervision, at) => supervision.ResubmitAsync(at.Session, Stale, ""), Changed),
        Row<ISupervision>(Supervisor, (supervision, at) => supervision.ReopenAsync(at.Session, Stale, ""), Changed),
        Row<IAuditTrail>(Supervisor | Administrator, (trail, _) => trail.SearchAsync(new(), 0, 10)),
        Row<IAuditTrail>(Supervisor | Administrator, (trail, _) => trail.ExportAsync(new())),
        Row<IAuditTrail>(Supervisor | Administrator, (trail, _) => trail.VerifyAsync()),
        Row<IAuditTrail>(Staff, (trail, at) => trail.RecordExportAsync(at.Participant, "a.pdf")),
        Row<IProtocols>(Staff, (protocols, _) => protocols.ListAsync()),
        Row<IProtocols>(Bedside, (protocols, _) => protocols.SaveAsync(TestProtocols.Brief())),
        Row<IStimulusLibrary>(Staff, (library, _) => library.ListAsync()),
        Row<IStimulusLibrary>(Bedside, (library, _) => library.ImportAsync("", Nothing), "it is empty"),
        Row<IStimulusLibrary>(Bedside, (library, _) => library.RenameAsync("", ""), "deleted this stimulus"),
        Row<IStimulusLibrary>(Bedside, (library, _) => library.DeleteAsync(new('0', 64))),
        Row<IStimulusDrafts>(
            Bedside,
            (drafts, _) => drafts.FromVideoAsync(Nothing, (_, _) => { }, default),
            "it is empty"),
        Row<IStimulusDrafts>(
            Bedside,
            (drafts, _) => drafts.FromPicturesAsync([], (_, _) => { }, default),
            "Choose 3 to 300"),
        Row<IStimulusDrafts>(Bedside, (drafts, _) => drafts.PreviewAsync(Guid.Empty, null, 1, 1), "Upload it again"),
        Row<IStimulusDrafts>(
            Bedside,
            (drafts, _) => drafts.SaveAsync(Guid.Empty, null, "", null, 1),
            "Upload it again"),
        Row<IStations>(All, (stations, _) => stations.ListAsync()),
        Row<IStations>(Administrator, (stations, _) => stations.AddAsync(""), "Give a station name"),
        Row<IStations>(Administrator, (stations, _) => stations.NewCodeAsync(Guid.Empty), "There is no such station"),
        Row<IStations>(Administrator, (stations, _) => stations.RevokeAsync(Guid.Empty), "There is no such station"),
        Row<IStations>(Clinician, (stations, at) => stations.CheckSignalAsync(at.Station, "", Montage)),
        Row<IAdministration>(Administrator, (administration, _) => administration.AccountsAsync()),
        Row<IAdministration>(Administrator, (administration, _) => administration.StudiesAsync()),
        Row<IAdministration>(
            Administrator,
            (administration, _) => administration.SaveAccountAsync(new(), ""),
            "Give a user name"),
        Row<IAdministration>(
            Administrator,
            (administration, _) => administration.ResetAsync(""),
            "There is no such account"),
        Row<IAdministration>(
            Administrator,
            (administration, _) => administration.UnlockAsync(""),
            "There is no such account"),
        Row<IAdministration>(Administrator, (administration, _) => administration.TokensAsync()),
        Row<IAdministration>(
            Administrator,
            (administration, _) => administration.IssueTokenAsync("", ""),
            "There is no such account"),
        Row<IAdministration>(
            Administrator,
            (administration, _) => administration.RevokeTokenAsync(Guid.Empty),
            "That token is revoked already"),
        Row<IAdministration>(
            Administrator,
            (administration, _) => administration.SaveSiteAsync(new(Guid.Empty, 0, "", "")),
            "Give the site a name"),
        Row<IAdministration>(
            Administrator,
            (administration, _) => administration.PlaceStationAsync(Guid.Empty, null),
            "There is no such station"),
        Row<IOwnAccount>(All, (account, _) => account.HasAuthenticatorAsync()),
        Row<IOwnAccount>(All, (account, _) => account.ChangePasswordAsync("", ""), "password is wrong"),
        Row<IOwnAccount>(All, (account, _) => account.BeginAuthenticatorAsync(""), "password is wrong"),
        Row<IOwnAccount>(All, (account, _) => account.ConfirmAuthenticatorAsync(""), "not the code"),
        Row<IOwnAccount>(All, (account, _) => account.RemoveAuthenticatorAsync(""), "password is wrong"),
    ];

    /// <summary>Services that are in no row, and why they need none.</summary>
    public static IReadOnlyDictionary<Type, string> Exempt { get; } = new Dictionary<Type, string>
    {
        [typeof(IAccess)] = "It only says who is signed in.",
        [typeof(IServerState)] = "Its warning is for everyone who is signed in.",
        [typeof(IStimulusPreviews)] = "It draws the stimulus that it is given, and reads no records.",
        [typeof(SessionStarter)] = "It is reached through ISessions.",
        [typeof(SessionContinuer)] = "It is reached through ISetup.",
    };

    /// <param name="complaint">Part of the message that one who is let through gets; null if the call succeeds.</param>
    private static Operation Row<T>(
        Roles roles,
        Func<T, SiteRecords, Task> call,
        string complaint = null,
        [CallerArgumentExpression(nameof(call))] string text = "") =>
        new(typeof(T), text, roles, complaint, (clinic, account, at) => call(clinic.Get<T>(account), at));

    internal sealed record SiteRecords(Guid Centre, Guid Station, Guid Protocol, Guid Participant, Guid Visit, Guid Session, Guid Event, Guid Score);

    internal sealed record Operation(
        Type Service,
        string Text,
        Roles Roles,
        string Complaint,
        Func<Clinic, string, SiteRecords, Task> Call)
    {
        public bool NamesARecord => Text.Contains("(at.", StringComparison.Ordinal);
    }
}
