using AoBci.Server.Data;
using AoBci.Server.Tests.Faults;
using AoBci.Server.Tests.Harness;
using AoBci.Web.Access;
using AoBci.Web.Audit;
using Microsoft.EntityFrameworkCore;

namespace AoBci.Server.Tests.Safety;

/// <summary>Random sequences of what staff and stations do, run against the real services, hub and database.</summary>
public class StudyModelTests
{
    private const int StepsPerSequence = 8;

    // All of them take minutes, so CI runs the first few hundred and tests/faults the rest.
    private static readonly int Sequences = FullRun.IsOn ? 2000 : 300;

    [Fact]
    public async Task NoSequenceGivesTwoSessionsOneWithoutConsentOrAChangeWithoutItsEntry()
    {
        await using var site = await TrialSite.OpenAsync();
        await site.Clinic.AddAccountAsync(Roles.Supervisor, site.Study.Id.Value, siteId: null);
        using var fault = new AuditFault(site.Get<IDbContextFactory<Database>>());
        Dictionary<string, int> outcomes = [];

        for (var seed = 0; seed < Sequences; seed++)
        {
            var sequence = new StudySequence(site, fault, seed);
            try
            {
                await sequence.RunAsync(StepsPerSequence);
            }
            catch (Exception broken)
            {
                Assert.Fail($"Seed {seed}, after {string.Join("; ", sequence.Log)}:\n{broken}");
            }

            sequence.Log.ForEach(outcome => outcomes[outcome] = outcomes.GetValueOrDefault(outcome) + 1);
        }

        Assert.Null((await site.Get<IAuditTrail>().VerifyAsync()).BrokenAt);

        // A model that never got anywhere would break no rule either.
        string[] refusable = ["Start", "Continue", "Resume", "Import", "SignOff"];
        IEnumerable<string> expected =
        [
            .. Enum.GetNames<StudyStep>().Select(step => $"{step} done"),
            .. refusable.Select(step => $"{step} refused"),
            "Start failed",
            "Held",
        ];
        Assert.All(expected, outcome => Assert.True(outcomes.GetValueOrDefault(outcome) >= 5, outcome));
    }
}
