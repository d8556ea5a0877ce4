using AoBci.Core;
using AoBci.Server.Analyses;
using AoBci.Server.Data;
using AoBci.Web.Clinical;

namespace AoBci.Server.Tests.Studies;

public class ScaleTests
{
    [Theory]
    [InlineData("fma-upper", "66", "66", "67")]
    [InlineData("fma-lower", "34", "34", "35")]
    [InlineData("arat", " 57 ", "57", "12.5")]
    [InlineData("berg", "0", "0", "unable")]
    [InlineData("walk-10m", "12,5", "12.5", "0")]
    [InlineData("tug", "Unable", "unable", "NaN")]
    [InlineData("ashworth", "1 +", "1+", "1.5")]
    public void AScaleTakesItsOwnEntriesOnly(string id, string typed, string stored, string refused)
    {
        Assert.Equal(stored, Scale.Find(id).Check(typed));
        Assert.Contains(Scale.Find(id).Name, Assert.Throws<InputException>(() => Scale.Find(id).Check(refused)).Message);
    }

    [Fact]
    public void ScoresAroundACourseBecomeBeforeAfterAndChangeAndUnableIsNoNumber()
    {
        OutcomeScore Score(string scale, int day, string entry) => new() { ParticipantId = Guid.Empty, Scale = scale, On = new(2026, 3, day), Entry = entry };

        var measures = OutcomeMeasures.Around(
            [Score("arat", 1, "10"), Score("arat", 5, "12"), Score("arat", 8, "50"), Score("arat", 12, "19"), Score("tug", 5, "unable"), Score("tug", 10, "31")], new(2026, 3, 5), new(2026, 3, 10));

        Assert.Equal([("Before", 12), ("After", 19), (null, 7), ("After", 31)], measures.Select(measure => (measure.Condition, (int)measure.Value)));
    }
}
