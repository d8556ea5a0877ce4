using System.Diagnostics;
using AoBci.Benchmarks.Lists;
using AoBci.Server.Access;
using AoBci.Server.Data;
using AoBci.Server.Hosting;
using AoBci.Testing;
using AoBci.Web.Audit;
using AoBci.Web.Participants;
using AoBci.Web.Sessions;
using AoBci.Web.Studies;
using AoBci.Web.Supervision;
using AoBci.Web.Visits;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

const int Repeats = 20;

using var folder = new TempFolder();
await using var app = await ServerApp.CreateAsync(new(folder.Root, ["http://127.0.0.1:0"]));
await using var database = await app.Services.GetRequiredService<IDbContextFactory<Database>>().CreateDbContextAsync();
var scopes = Array.ConvertAll(LargeStudy.Fill(database), account => Caller.ScopeOf(account, app.Services.GetRequiredService<IServiceScopeFactory>()));

Console.WriteLine($"{await database.Participants.CountAsync()} participants, {await database.Sessions.CountAsync()} sessions, {await database.Visits.CountAsync()} visits, {await database.Audit.CountAsync()} audit entries.");
Console.WriteLine($"Milliseconds through the services, with their access checks: the median and the slowest of {Repeats}, after one call.\n");
Console.WriteLine($"{"",-32}{"every site",16}{"one site",16}");
await TimeAsync<IEnrolment>("Participants", enrolment => enrolment.SearchAsync(new(), 0, 25));
await TimeAsync<IEnrolment>("Participants, far page", enrolment => enrolment.SearchAsync(new(), 9975, 25));
await TimeAsync<IEnrolment>("Search for part of a code", enrolment => enrolment.SearchAsync(new() { Text = "990" }, 0, 25));
await TimeAsync<IEnrolment>("Participants not ready", enrolment => enrolment.SearchAsync(new() { Unready = true }, 0, 25));
await TimeAsync<ISessions>("Sessions", sessions => sessions.ListAsync(null, 0, 50));
await TimeAsync<ISessions>("Sessions, far page", sessions => sessions.ListAsync(null, 99_950, 50));
await TimeAsync<ISessions>("Running sessions", sessions => sessions.ListRunningAsync());
await TimeAsync<ISupervision>("Review queue", supervision => supervision.QueueAsync(ReviewState.Open, 0, 25));
await TimeAsync<ISupervision>("Signed sessions", supervision => supervision.QueueAsync(ReviewState.SignedOff, 0, 25));
foreach (var state in (VisitState[])[VisitState.Due, VisitState.Missed, VisitState.Planned, VisitState.Done])
{
    await TimeAsync<IVisits>($"Visits: {state}", visits => visits.ListAsync(new() { State = state }, 0, 15));
}

await TimeAsync<IStudies>("Enrolment and adherence", studies => studies.ListAsync());
await TimeAsync<IAuditTrail>("Audit trail", trail => trail.SearchAsync(new(), 0, 25));
await TimeAsync<IAuditTrail>("Search of the audit trail", trail => trail.SearchAsync(new() { Text = "S-00420" }, 0, 25));

async Task TimeAsync<T>(string what, Func<T, Task> ask)
    where T : notnull
{
    Console.Write($"{what,-32}");
    foreach (var scope in scopes)
    {
        List<double> times = [];
        while (times.Count <= Repeats)
        {
            var began = Stopwatch.GetTimestamp();
            await ask(scope.ServiceProvider.GetRequiredService<T>());
            times.Add(Stopwatch.GetElapsedTime(began).TotalMilliseconds);
        }

        times = [.. times.Skip(1).Order()];
        Console.Write($"{times[Repeats / 2],9:0}{times[^1],7:0}");
    }

    Console.WriteLine();
}
