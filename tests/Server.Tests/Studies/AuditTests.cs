using System.Text;
using AoBci.Core;
using AoBci.Core.Protocols;
using AoBci.Server.Data;
using AoBci.Server.Tests.Harness;
using AoBci.Web.Analyses;
using AoBci.Web.Audit;
using AoBci.Web.Clinical;
using AoBci.Web.Participants;
using AoBci.Web.Supervision;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;

namespace AoBci.Server.Tests.Studies;

public class AuditTests
{
    [Fact]
    public async Task TheTrailHoldsOldAndNewButNoIdentityAndTheSecondOfTwoEditorsIsStopped()
    {
        await using var clinic = await Clinic.StartAsync();
        var (enrolment, trail) = (clinic.Get<IEnrolment>(), clinic.Get<IAuditTrail>());
        var id = await enrolment.EnrolAsync(null, new() { Code = "=1+1", Side = BodySide.Left });
        var seen = await enrolment.ReadAsync(id);

        await enrolment.CorrectAsync(id, seen.Version, seen.Details with { Side = BodySide.Right }, "Mistyped");
        Assert.Contains("Someone else", (await Assert.ThrowsAsync<InputException>(() => enrolment.CorrectAsync(id, seen.Version, seen.Details with { Vision = Vision.Normal }, "Late"))).Message);
        await enrolment.SaveIdentityAsync(id, new() { Name = "模擬 参加者" }, "");
        Assert.Equal("模擬 参加者", (await enrolment.IdentityAsync(id)).Name);

        var lines = (await trail.SearchAsync(new() { Text = "=1+1" }, 0, 10)).Items;
        Assert.Equal(["Viewed identifying details", "Changed identifying details", "Changed details", "Enrolled"], lines.Select(line => line.Action));
        Assert.Equal((Clinic.UserName, "Mistyped", new AuditLine.Change("Participant.Side", "Left", "Right")), (lines[2].Who, lines[2].Reason, Assert.Single(lines[2].Changes)));
        var table = Encoding.UTF8.GetString(await trail.ExportAsync(new()));
        Assert.Contains("'=1+1", table);
        Assert.DoesNotMatch(@"模擬|\\u6A21|PasswordHash", table);
    }

    [Theory]
    [InlineData("UPDATE Audit SET Who = 'another' WHERE Number = 2")]
    [InlineData("DELETE FROM Audit WHERE Number = 2")]
    public async Task TheDatabaseRefusesToAlterTheTrailAndVerifyingFindsItIfForced(string tampering)
    {
        await using var clinic = await Clinic.StartAsync();
        await clinic.AddStudyAsync();
        var verdict = await clinic.Get<IAuditTrail>().VerifyAsync();
        Assert.Equal((Presets.All.Count + 4L, null), (verdict.Entries, verdict.BrokenAt));
        await using var database = await clinic.Get<IDbContextFactory<Database>>().CreateDbContextAsync(TestContext.Current.CancellationToken);

        Assert.Throws<SqliteException>(() => database.Database.ExecuteSqlRaw(tampering));
        database.Database.ExecuteSqlRaw("DROP TRIGGER AuditIsNeverChanged; DROP TRIGGER AuditIsNeverDeleted");
        database.Database.ExecuteSqlRaw(tampering);

        Assert.Equal(2, (await clinic.Get<IAuditTrail>().VerifyAsync()).BrokenAt);
    }

    [Fact]
    public async Task AnAdverseEventLeadsTheQueueAndASignedSessionIsLockedUntilReopenedWithAReason()
    {
        await using var clinic = await Clinic.StartAsync();
        var (supervision, records) = (clinic.Get<ISupervision>(), clinic.Get<IClinicalRecords>());
        await clinic.UntilAnalysedAsync(await clinic.StoreSimulatedAsync(TestProtocols.Brief(), "SIM-1", seed: 1));
        var id = await clinic.StoreSimulatedAsync(TestProtocols.Brief(), "SIM-2", seed: 2);
        await clinic.UntilAnalysedAsync(id);
        var unseen = await supervision.ReadAsync(id);
        await records.ReportEventAsync(unseen.Session.ParticipantId, id, new() { Description = "Nausea", Severity = Severity.Mild, Relation = Relation.Related, Seizure = YesNo.No });
        var first = (await supervision.QueueAsync(default, 0, 10)).Items[0];
        Assert.Equal(id, first.Session.Id);

        await Assert.ThrowsAsync<InputException>(() => supervision.SignAsync(id, unseen.Version, ""));
        await supervision.SignAsync(id, first.Version, "");
        Assert.Contains("locked", (await Assert.ThrowsAsync<InputException>(() => records.AddNoteAsync(id, "Late"))).Message);
        Assert.Contains("locked", (await Assert.ThrowsAsync<InputException>(() => clinic.Get<IAnalyses>().RequestAsync(id, new()))).Message);
        await Assert.ThrowsAsync<InputException>(() => supervision.ReopenAsync(id, first.Version + 1, " "));
        await supervision.ReopenAsync(id, first.Version + 1, "A note is missing");
        await records.AddNoteAsync(id, "Late");

        Assert.Equal(["Signed off", "Reopened", null], (await records.NotesAsync(id)).Select(note => note.Heading));
    }
}
