using System.Net;
using System.Text.Json;
using AoBci.Core;
using AoBci.Server.Sessions;
using AoBci.Server.Tests.Harness;
using AoBci.Web;
using AoBci.Web.Access;
using AoBci.Web.Administration;
using AoBci.Web.Audit;
using AoBci.Web.Clinical;
using AoBci.Web.Participants;
using AoBci.Web.Protocols;
using AoBci.Web.Studies;
using AoBci.Web.Visits;

namespace AoBci.Server.Tests.Studies;

public class AccessTests
{
    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public async Task TheTableHasEveryOperationOfEveryServiceThatTheServerRegisters()
    {
        List<Type> registered = [];
        await using var clinic = await Clinic.StartAsync(
            replaceServices: services => registered.AddRange(services.Select(service => service.ServiceType)));
        var guarded = registered.Where(type => IsForPages(type) || UsesTheGuard(type)).Distinct().ToList();

        var missing =
            from service in guarded.Except(Operations.Exempt.Keys)
            from method in service.GetMethods()
            where typeof(Task).IsAssignableFrom(method.ReturnType)
            where !Operations.Table.Any(
                row => row.Service.IsAssignableFrom(service) && row.Text.Contains($".{method.Name}("))
            select $"{service.Name}.{method.Name}";

        Assert.Empty(missing);
        Assert.Empty(Operations.Table.Select(row => row.Service).Concat(Operations.Exempt.Keys).Except(guarded));
    }

    [Fact]
    public async Task EachRoleMayDoWhatTheTableSaysAndOnlyAtItsOwnSite()
    {
        await using var clinic = await Clinic.StartAsync();
        var (study, own, other) = await FillAsync(clinic);
        List<string> wrong = [];
        foreach (var role in Roles.All.Each())
        {
            await clinic.AddAccountAsync(role, study.Id, study.Centres[0].SiteId);
            foreach (var row in Operations.Table)
            {
                foreach (var at in row.NamesARecord ? [own, other] : new[] { own })
                {
                    var fault = await Record.ExceptionAsync(() => row.Call(clinic, $"{role}", at));
                    if (!IsAsExpected(fault, row, role, atOwnSite: at == own))
                    {
                        wrong.Add(
                            $"{role}, {(at == own ? "own" : "other")} site, {row.Text}: {fault?.Message ?? "done"}");
                    }
                }
            }
        }

        Assert.True(wrong.Count == 0, string.Join('\n', wrong));
        foreach (var row in Operations.Table)
        {
            await Assert.ThrowsAsync<DeniedException>(() => row.Call(clinic, "nobody", own));
        }

        await Assert.ThrowsAsync<InputException>(() => clinic.Get<SessionArchive>().AppendAsync(own.Station, other.Session, 0, [1, 2, 5, 0]));
        await Assert.ThrowsAsync<InputException>(() => clinic.Get<SessionArchive>().CloseAsync(own.Station, other.Session, 0, ""));
        Assert.Equal(["North-1"], (await clinic.Get<IAuditTrail>("Supervisor").SearchAsync(new(), 0, 1000)).Items.Select(line => line.Subject).Distinct());
        Assert.Equal(own.Event, Assert.Single(await clinic.Get<IClinicalRecords>("Supervisor").EventsAsync(null)).Id);
        Assert.Equal(own.Session, Assert.Single((await clinic.Get<Web.Supervision.ISupervision>("Supervisor").QueueAsync(default, 0, 10)).Items).Session.Id);
        await Assert.ThrowsAsync<DeniedException>(() => clinic.Get<IStudies>("Coordinator").SaveAsync(StudyDraft.Of(study)));
    }

    [Fact]
    public async Task ATokenReadsItsOwnSiteThroughTheApiUntilItIsRevoked()
    {
        await using var clinic = await Clinic.StartAsync();
        var (study, own, other) = await FillAsync(clinic);
        var administration = clinic.Get<IAdministration>();
        var secret = await administration.IssueTokenAsync(await clinic.AddAccountAsync(Roles.Supervisor, study.Id, study.Centres[0].SiteId), "Script");
        using var client = new HttpClient(new HttpClientHandler { AllowAutoRedirect = false }) { BaseAddress = new(clinic.Address), DefaultRequestHeaders = { Authorization = new("Bearer", secret) } };
        async Task<JsonElement> ReadAsync(string path) => JsonSerializer.Deserialize<JsonElement>(await client.GetStringAsync(path, Token));
        async Task<HttpStatusCode> StatusAsync(string path) => (await client.GetAsync(path, Token)).StatusCode;
        await clinic.UntilAnalysedAsync(own.Session);
        await clinic.UntilAnalysedAsync(other.Session);

        var paths = (await ReadAsync("/api/openapi.json")).GetProperty("paths").EnumerateObject().Select(path => path.Name).ToList();
        var routes = paths.FindAll(path => path.StartsWith("/api/sessions/{id}", StringComparison.Ordinal) || path.StartsWith("/api/participants/{id}", StringComparison.Ordinal));
        Assert.True(routes.Count >= 11, string.Join(' ', paths));
        foreach (var route in routes)
        {
            string Of(Operations.SiteRecords at) => route.Replace("{id}", $"{(route.Contains("sessions") ? at.Session : at.Participant)}");
            Assert.Equal((route, HttpStatusCode.OK, HttpStatusCode.NotFound), (route, await StatusAsync(Of(own)), await StatusAsync(Of(other))));
        }

        foreach (var list in (string[])["participants?take=5", "sessions?take=5", "visits?skip=1", "results?source=Simulated"])
        {
            Assert.Equal("North-1", Assert.Single((await ReadAsync($"/api/{list}")).EnumerateArray()).GetProperty(list[0] == 'p' ? "code" : "participantCode").GetString());
        }

        Assert.Equal(["2"], (await client.GetAsync("/api/visits?take=1", Token)).Headers.GetValues("X-Total-Count"));
        Assert.Equal(1, (await ReadAsync("/api/studies"))[0].GetProperty("enrolled").GetInt32());
        Assert.Equal(8, (await clinic.Get<IAuditTrail>().SearchAsync(new() { Text = "Exported" }, 0, 10)).Total);
        Assert.Equal(HttpStatusCode.Redirect, await StatusAsync("/participants"));

        await administration.RevokeTokenAsync((await administration.TokensAsync()).Single().Id);
        Assert.Equal(HttpStatusCode.Unauthorized, await StatusAsync("/api/participants"));
    }

    [Fact]
    public async Task AnOpenConnectionIsCutOnceItsAccountIsDisabled()
    {
        await using var clinic = await Clinic.StartAsync();
        var id = await clinic.AddAccountAsync(Roles.Clinician, (await clinic.AddStudyAsync()).Id, null);
        var (connections, lifetime, open) = (clinic.Get<Access.OpenConnections>(), new Lifetime(), new TaskCompletionSource());
        var visit = new Microsoft.AspNetCore.Http.DefaultHttpContext { RequestServices = clinic.Get<IServiceProvider>(), User = clinic.Get<Access.Caller>("Clinician").Principal };
        visit.Features.Set<Microsoft.AspNetCore.Http.Features.IHttpRequestLifetimeFeature>(lifetime);
        var tracked = connections.TrackAsync(visit, _ => open.Task);

        await connections.CutLapsedAsync();
        Assert.False(lifetime.WasAborted);
        await clinic.Get<IAdministration>().SaveAccountAsync((await clinic.Get<IAdministration>().AccountsAsync()).Single(account => account.Id == id) with { Disabled = true }, "Left");
        await connections.CutLapsedAsync();
        open.SetResult();
        await tracked;
        Assert.True(lifetime.WasAborted);
    }

    private static bool IsForPages(Type service) => service.IsInterface && service.Assembly == typeof(IAccess).Assembly;

    private static bool UsesTheGuard(Type service) => service.GetConstructors()
        .SelectMany(constructor => constructor.GetParameters())
        .Any(parameter => parameter.ParameterType == typeof(Access.Guard));

    private static bool IsAsExpected(Exception fault, Operations.Operation row, Roles role, bool atOwnSite)
    {
        if (!row.Roles.HasFlag(role))
        {
            return fault is DeniedException { Hidden: false };
        }

        if (!atOwnSite)
        {
            return fault is DeniedException { Hidden: true };
        }

        if (row.Complaint is null)
        {
            return fault is null;
        }

        return fault is InputException or DeniedException
            && fault.Message.Contains(row.Complaint, StringComparison.Ordinal);
    }

    private static async Task<(StudySummary Study, Operations.SiteRecords Own, Operations.SiteRecords Other)> FillAsync(Clinic clinic)
    {
        var protocolId = await clinic.Get<IProtocols>().SaveAsync(TestProtocols.Brief());
        var (study, records, sites) = (await clinic.AddStudyAsync(protocolId), clinic.Get<IClinicalRecords>(), new List<Operations.SiteRecords>());
        foreach (var centre in study.Centres)
        {
            var id = await clinic.AllocateAsync(await clinic.EnrolAsync(centre, $"{centre.Site}-1"));
            await records.ReportEventAsync(id, null, new() { Description = "Headache", Severity = Severity.Mild, Relation = Relation.Unrelated, Seizure = YesNo.No });
            await records.AddScoreAsync(id, "arat", (await clinic.Get<IEnrolment>().ReadAsync(id)).Today, "30");
            var (session, visit) = (await clinic.StoreSimulatedAsync(TestProtocols.Brief(), $"{centre.Site}-1", seed: 1), (await clinic.Get<IVisits>().ListAsync(new() { ParticipantId = id }, 0, 1)).Items[0].Id);
            sites.Add(new(centre.Id, (await clinic.Sessions.FindAsync(session)).StationId, protocolId, id, visit, session, (await records.EventsAsync(id))[0].Id, (await records.ScoresAsync(id))[0].Id));
        }

        // Both sessions were stored as of the other site's station.
        sites[0] = sites[0] with { Station = await clinic.Stations.AddAsync("Room 2") };
        foreach (var (site, centre) in sites.Zip(study.Centres))
        {
            await clinic.Get<IAdministration>().PlaceStationAsync(site.Station, centre.SiteId);
        }

        return (study, sites[0], sites[1]);
    }

    private sealed class Lifetime : Microsoft.AspNetCore.Http.Features.IHttpRequestLifetimeFeature
    {
        public bool WasAborted { get; private set; }

        public CancellationToken RequestAborted { get; set; }

        public void Abort() => WasAborted = true;
    }
}
