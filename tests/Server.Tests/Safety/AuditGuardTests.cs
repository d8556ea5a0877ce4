using System.Text;
using AoBci.Server.Data;
using AoBci.Server.Tests.Harness;
using AoBci.Server.Tests.Stimuli;
using AoBci.Web.Access;
using AoBci.Web.Administration;
using AoBci.Web.Audit;
using AoBci.Web.Clinical;
using AoBci.Web.Protocols;
using AoBci.Web.Stimuli;
using Microsoft.EntityFrameworkCore;
using static AoBci.Server.Tests.Safety.TrialSite;

namespace AoBci.Server.Tests.Safety;

public class AuditGuardTests
{
    [Theory]
    [InlineData("Administrator", true)]
    [InlineData("Supervisor, Administrator", false)]
    public async Task AnAdministratorReadsNothingOfAParticipantWhomTheyMayNotSee(string roles, bool everywhere)
    {
        await using var site = await OpenAsync();
        var id = await site.EnrolAsync("P-1");
        await site.ReportEventAsync(id, serious: true, seizure: YesNo.Yes);
        await site.Get<IClinicalRecords>().AddScoreAsync(id, "arat", site.Today, "30");
        var account =
            new AccountDraft { Name = "Technician", Roles = Enum.Parse<Roles>(roles), Everywhere = everywhere };
        await site.Get<IAdministration>().SaveAccountAsync(account, "");
        var trail = site.Get<IAuditTrail>("Technician");

        var export = Encoding.UTF8.GetString(await trail.ExportAsync(new()));

        const string Health = "P-1|Seizure|ARAT|adverse";
        Assert.Matches(Health, Encoding.UTF8.GetString(await site.Get<IAuditTrail>().ExportAsync(new())));
        Assert.DoesNotMatch(Health, export);
        Assert.Contains("Made an account", export);
        Assert.Equal(0, (await trail.SearchAsync(new() { Text = "ARAT" }, 0, 10)).Total);
    }

    [Fact]
    public async Task NoProtocolOrStimulusChangesIfItsEntryCannotBeWritten()
    {
        await using var clinic = await Clinic.StartAsync();
        var library = clinic.Get<IStimulusLibrary>();
        var hash = (await clinic.AddStimulusAsync()).Library;
        var file = clinic.Get<Server.Stimuli.StimulusLibrary>().Packs.Read(hash);
        var before = Assert.Single(await library.ListAsync());
        using var fault = new AuditFault(clinic.Get<IDbContextFactory<Database>>());
        fault.Switch(on: true);

        await Assert.ThrowsAsync<DbUpdateException>(() => clinic.Get<IProtocols>().SaveAsync(TestProtocols.Brief()));
        await Assert.ThrowsAsync<DbUpdateException>(() => library.RenameAsync(hash, "Renamed"));
        await Assert.ThrowsAsync<DbUpdateException>(() => library.DeleteAsync(hash));

        Assert.DoesNotContain(await clinic.Get<IProtocols>().ListAsync(), summary => summary.Protocol.Id == "brief");
        Assert.Equal(before.Name, Assert.Single(await library.ListAsync()).Name);

        fault.Switch(on: false);
        await library.DeleteAsync(hash);
        fault.Switch(on: true);
        await Assert.ThrowsAsync<DbUpdateException>(
            () => library.ImportAsync("Back", Footages.UploadOf("a.aostim", file)));
        Assert.Empty(await library.ListAsync());
    }

    [Fact]
    public async Task TheDatabaseRefusesAChangeThatComesWithoutAnEntry()
    {
        await using var site = await OpenAsync();
        await site.EnrolAsync("P-1");
        await using var database = site.Get<IDbContextFactory<Database>>().CreateDbContext();

        database.Participants.Single().ConsentVersion = "2";

        var fault = Assert.Throws<InvalidOperationException>(() => database.SaveChanges());
        Assert.Contains("Participant.ConsentVersion has no audit entry", fault.Message);
    }
}
