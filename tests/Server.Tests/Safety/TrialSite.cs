using System.Text;
using AoBci.Core;
using AoBci.Core.Protocols;
using AoBci.Core.Stimuli.Flashes;
using AoBci.Server.Data;
using AoBci.Server.Sessions;
using AoBci.Server.Tests.Harness;
using AoBci.Web.Administration;
using AoBci.Web.Clinical;
using AoBci.Web.Deviations;
using AoBci.Web.Participants;
using AoBci.Web.Protocols;
using AoBci.Web.Recordings;
using AoBci.Web.Sessions;
using AoBci.Web.Stimuli;
using AoBci.Web.Studies;
using AoBci.Web.Visits;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Hosting;

namespace AoBci.Server.Tests.Safety;

/// <summary>
/// A crossover trial of participants who count as real, at a site with two fake stations.
/// Nothing runs in the background, so a test says when holds are enforced.
/// </summary>
internal sealed class TrialSite : IAsyncDisposable
{
    private static readonly byte[] Table = Encoding.UTF8.GetBytes(
        $"Oz,Trigger\n{string.Join('\n', Enumerable.Range(0, 500).Select(row => $"{row % 7}.5,{(row == 20 ? 1 : 0)}"))}");

    private readonly Dictionary<(Type, string), object> _services = [];

    private TrialSite(Clinic clinic) => Clinic = clinic;

    public Clinic Clinic { get; }

    public StudyDraft Study { get; private set; }

    public CentreSummary Centre { get; private set; }

    /// <summary>The protocol of every visit. Its blocks are counterbalanced.</summary>
    public Guid PlainProtocol { get; private set; }

    public Guid FlickerProtocol { get; private set; }

    /// <summary>It follows markers, so it serves for imports.</summary>
    public Guid ImportProtocol { get; private set; }

    public FakeStation Room1 { get; private set; }

    public FakeStation Room2 { get; private set; }

    public DateOnly Today => DateOnly.FromDateTime(Now);

    public DateTime Now => Clinic.Time.GetUtcNow().UtcDateTime;

    /// <summary>
    /// Period 1 has the visits A1 and A2 on days 0 and 1, and period 2 has B1 on day 7. Each may be two days late,
    /// and the washout is four days. The clock stands at 09:00, so that no test runs across midnight.
    /// </summary>
    public static async Task<TrialSite> OpenAsync(Action<StudyDraft> change = null)
    {
        var clinic = await Clinic.StartAsync(replaceServices: services => services
            .RemoveAll<IHostedService>()
            .AddSingleton<IStimulusPreviews, CalmStimuli>());
        var site = new TrialSite(clinic);
        site.ResetClock();
        await site.AddProtocolsAsync();
        await site.AddStudyAsync(change);
        site.Room1 = await FakeStation.AddAsync(site.Clinic, "Room 1", site.Centre.SiteId);
        site.Room2 = await FakeStation.AddAsync(site.Clinic, "Room 2", site.Centre.SiteId);
        return site;
    }

    public static async Task<string> RefusalAsync(Func<Task> action) =>
        (await Assert.ThrowsAsync<InputException>(action)).Message;

    public T Get<T>(string userName = Clinic.UserName)
    {
        if (!_services.TryGetValue((typeof(T), userName), out var service))
        {
            service = _services[(typeof(T), userName)] = Clinic.Get<T>(userName);
        }

        return (T)service;
    }

    public void ResetClock() => Clinic.Time.Ahead = TimeSpan.FromHours(9) - DateTime.UtcNow.TimeOfDay;

    public void Advance(double days) => Clinic.Time.Ahead += TimeSpan.FromDays(days);

    /// <summary>With consent, screening and allocation, from today on.</summary>
    public async Task<Guid> EnrolAsync(string code)
    {
        var enrolment = Get<IEnrolment>();
        var id = await enrolment.EnrolAsync(Centre.Id, new() { Code = code, Side = BodySide.Left });
        await enrolment.RecordConsentAsync(id, version: 0, new() { FormVersion = "1", On = Today }, "");
        var screening = new Screening { SeizureHistory = YesNo.No, Photosensitive = YesNo.No, On = Today };
        await enrolment.RecordScreeningAsync(id, version: 1, screening, "");
        await enrolment.AllocateAsync(id, Today);
        return id;
    }

    public async Task<int> VersionAsync(Guid participantId)
    {
        await using var database = Get<IDbContextFactory<Database>>().CreateDbContext();
        return await database.Participants
            .Where(row => row.Id == participantId)
            .Select(row => row.Version)
            .SingleAsync();
    }

    public async Task<IReadOnlyList<VisitSummary>> VisitsAsync(Guid participantId) =>
        (await Get<IVisits>().ListAsync(new() { ParticipantId = participantId }, 0, 10)).Items;

    public async Task<VisitSummary> VisitAsync(Guid participantId, string name) =>
        (await VisitsAsync(participantId)).Single(visit => visit.Name == name);

    public async Task<List<AdmissionRule>> DeviationsAsync(Guid participantId) =>
        [.. (await Get<IDeviations>().ListAsync(participantId)).Select(deviation => deviation.Rule)];

    public async Task<SessionRequest> RequestAsync(Guid participantId, FakeStation station, string visit = null) =>
        new(participantId, station.Id, PlainProtocol, FakeStation.Live.Id, FakeStation.Montage)
        {
            VisitId = visit is null ? null : (await VisitAsync(participantId, visit)).Id,
        };

    public async Task<Guid> StartAsync(Guid participantId, FakeStation station, string visit = null, string reason = "")
    {
        var request = await RequestAsync(participantId, station, visit);
        var sessionId = await Get<ISessions>().StartAsync(request with { DeviationReason = reason });
        await station.SyncAsync();
        return sessionId;
    }

    /// <summary>A whole session, in room 1.</summary>
    public async Task<Guid> CompleteAsync(Guid participantId, string visit = null, string reason = "")
    {
        var sessionId = await StartAsync(participantId, Room1, visit, reason);
        await Room1.EndAsync();
        return sessionId;
    }

    public Task ReportEventAsync(Guid participantId, bool serious, YesNo seizure = YesNo.No)
    {
        var report = new EventReport
        {
            Description = "A simulated event",
            Severity = Severity.Severe,
            Relation = Relation.Related,
            Serious = serious,
            Seizure = seizure,
        };
        return Get<IClinicalRecords>().ReportEventAsync(participantId, sessionId: null, report);
    }

    /// <summary>Clears one of the participant's holds.</summary>
    public async Task ClearHoldAsync(Guid participantId)
    {
        var events = await Get<IClinicalRecords>().EventsAsync(participantId);
        var held = events.First(happened => happened.HoldsSessions);
        await Get<IClinicalRecords>().ClearHoldAsync(held.Id, held.Version, seizure: null, "Seen by the neurologist");
    }

    public async Task ScreenAsync(Guid participantId, YesNo seizures, DateOnly? on = null)
    {
        var screening = new Screening { SeizureHistory = seizures, Photosensitive = YesNo.No, On = on ?? Today };
        await Get<IEnrolment>().RecordScreeningAsync(
            participantId,
            await VersionAsync(participantId),
            screening,
            "Again");
    }

    public async Task WithdrawAsync(Guid participantId) =>
        await Get<IEnrolment>().WithdrawAsync(participantId, await VersionAsync(participantId), Today, "Moved away");

    /// <summary>Two seconds of one channel, with one trial.</summary>
    public async Task<Guid> ImportAsync(Guid participantId, DateTime recordedAt, string reason = "")
    {
        var import = Get<IRecordingImport>();
        var upload = new Upload("table.csv", Table.Length, () => new MemoryStream(Table));
        await import.ReceiveAsync(participantId, [upload], _ => { }, CancellationToken.None);
        await import.DescribeAsync(rateHz: 250);
        var choices = new RecordingChoices
        {
            ProtocolId = ImportProtocol,
            RecordedAt = recordedAt,
            Labels = ["Oz"],
            DeviationReason = reason,
            Meanings = { ["1"] = "slow" },
        };
        return await import.ImportAsync(participantId, choices, _ => { }, CancellationToken.None);
    }

    public async Task EnforceHoldsAsync() => await Task.WhenAll(await Get<HoldMonitor>().BeginChecksAsync());

    public async Task SaveStudyAsync(Action<StudyDraft> change)
    {
        var draft = new StudyDraft
        {
            Id = Study.Id,
            Version = Study.Version,
            Title = Study.Title,
            ConsentVersion = Study.ConsentVersion,
            AllowsSelfSignOff = Study.AllowsSelfSignOff,
            SiteIds = Study.SiteIds,
            Plan = Study.Plan,
            Reason = "Amendment",
        };
        change(draft);
        await Get<IStudies>().SaveAsync(draft);
        Study = StudyDraft.Of(Assert.Single(await Get<IStudies>().ListAsync()));
    }

    public async ValueTask DisposeAsync()
    {
        Room1?.Dispose();
        Room2?.Dispose();
        await Clinic.DisposeAsync();
    }

    private async Task AddProtocolsAsync()
    {
        var brief = TestProtocols.Brief();
        var block = brief.Blocks[0];
        var plain = brief with
        {
            BlockOrder = BlockOrder.Counterbalanced,
            Blocks = [block with { Condition = "A" }, block with { Condition = "B" }],
        };
        var flicker =
            brief with { Id = "flicker", Blocks = [block with { Alone = true, Flicker = new Flicker(4, 2) }] };
        var followed = new FollowForm
        {
            Title = "Two lights",
            ListedTargets = [new("slow", [8]), new("fast", [13])],
            Decoder = "cca",
            Channels = "Oz",
        };
        PlainProtocol = await Get<IProtocols>().SaveAsync(plain);
        FlickerProtocol = await Get<IProtocols>().SaveAsync(flicker);
        ImportProtocol = await Get<IProtocols>().SaveAsync(followed.ToProtocol());
    }

    private async Task AddStudyAsync(Action<StudyDraft> change)
    {
        PlannedVisit Visit(string name, int day, int period) =>
            new() { Name = name, Day = day, Period = period, Protocols = [PlainProtocol, PlainProtocol] };

        var draft = new StudyDraft
        {
            Title = "Trial",
            SiteIds = [await Get<IAdministration>().SaveSiteAsync(new(Guid.Empty, 0, "North", "UTC"))],
            Plan = new() { Design = StudyDesign.Crossover, Visits = [Visit("A1", 0, 1), Visit("A2", 1, 1), Visit("B1", 7, 2)] },
        };
        change?.Invoke(draft);
        await Get<IStudies>().SaveAsync(draft);
        var study = Assert.Single(await Get<IStudies>().ListAsync());
        Study = StudyDraft.Of(study);
        Centre = study.Centres[0];
    }

    /// <summary>
    /// Spares these tests the seconds that drawing the hands takes. A flickering background is found without it.
    /// </summary>
    private sealed class CalmStimuli : IStimulusPreviews
    {
        public Task<StimulusPreview> PreviewAsync(Stimulus stimulus, double size, Flicker flicker = null) =>
            throw new NotSupportedException();

        public Task<FlashReport> FlashesOfAsync(Protocol protocol, Block only = null) =>
            Task.FromResult<FlashReport>(null);
    }
}
