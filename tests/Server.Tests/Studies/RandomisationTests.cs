using AoBci.Core;
using AoBci.Server.Data;
using AoBci.Server.Studies;
using AoBci.Server.Tests.Harness;
using AoBci.Web.Participants;
using AoBci.Web.Studies;
using AoBci.Web.Visits;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;

namespace AoBci.Server.Tests.Studies;

public class RandomisationTests
{
    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(6)]
    public void BlocksVaryInSizeAndEachEndsInBalance(int arms)
    {
        var (random, counts, left, sizes) = (new Random(arms), new int[arms], new List<int>(), new HashSet<int>());
        for (var draw = 0; draw < 2000; draw++)
        {
            var begins = left.Count == 0;
            (var drawn, left) = Randomisation.Draw(left, arms, random.Next);
            counts[drawn]++;
            sizes.UnionWith(begins ? [left.Count + 1] : []);
            Assert.InRange(counts.Max() - counts.Min(), 0, left.Count == 0 ? 0 : 3);
        }

        Assert.Equal(2, sizes.Count);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    public void InACrossoverEachArmFollowsEveryOtherEquallyOften(int arms)
    {
        var orders = Randomisation.Sequences(StudyDesign.Crossover, arms);

        Assert.Equal(Enumerable.Repeat(orders.Count / arms, arms * arms), orders.SelectMany(order => order.Index()).CountBy(place => place).Select(count => count.Value));
        Assert.Equal(Enumerable.Repeat(orders.Count / arms, arms * (arms - 1)), orders.SelectMany(order => order.Zip(order.Skip(1))).CountBy(pair => pair).Select(count => count.Value));
    }

    [Fact]
    public async Task ManyAtOnceAreEachAllocatedOnceWithinTheirStratumAndForGood()
    {
        await using var clinic = await Clinic.StartAsync();
        var study = await clinic.AddStudyAsync(change: plan => (plan.Design, plan.Strata) = (StudyDesign.Crossover, [Stratum.Site]));
        List<Guid> ids = [];
        foreach (var number in Enumerable.Range(0, 16))
        {
            ids.Add(await clinic.EnrolAsync(study.Centres[number % 2], $"P-{number}"));
        }

        var attempts = await Task.WhenAll(ids.SelectMany(id => new[] { id, id }).Select(id => Task.Run(async () => await Record.ExceptionAsync(() => clinic.AllocateAsync(id)))));

        Assert.Equal((16, 16), (attempts.Count(fault => fault is null), attempts.Count(fault => fault is InputException)));
        Assert.Equal(32, (await clinic.Get<IVisits>().ListAsync(new(), 0, 0)).Total);
        await using var database = await clinic.Get<IDbContextFactory<Database>>().CreateDbContextAsync(TestContext.Current.CancellationToken);
        foreach (var site in (await clinic.Get<IEnrolment>().SearchAsync(new(), 0, 100)).Items.GroupBy(row => row.Site))
        {
            var left = database.Blocks.AsEnumerable().Single(block => block.Stratum == $"site {study.Centres.Single(centre => centre.Site == site.Key).SiteId}").Left;
            Assert.Equal(site.Count(row => row.Arm == "Intervention, then Control") + left.Count(order => order == 0), site.Count(row => row.Arm == "Control, then Intervention") + left.Count(order => order == 1));
        }

        Assert.Throws<SqliteException>(() => database.Database.ExecuteSql($"UPDATE Participants SET Arm = NULL"));
        var changed = StudyDraft.Of(study);
        (changed.Plan.Strata, changed.Reason) = ([], "Simpler");
        Assert.Contains("no longer change", (await Assert.ThrowsAsync<InputException>(() => clinic.Get<IStudies>().SaveAsync(changed))).Message);
    }
}
