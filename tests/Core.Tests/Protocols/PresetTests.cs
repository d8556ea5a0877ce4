using AoBci.Core.Messages;
using AoBci.Core.Protocols;
using AoBci.Core.Sessions;

namespace AoBci.Core.Tests.Protocols;

public class PresetTests
{
    [Theory]
    [InlineData("hand-study", 400, (120 * 6.5) + (280 * 6.5))]
    [InlineData("gait-bci", 80, 80 * 12)]
    [InlineData("cams", 236, (76 * 10) + (160 * 15))]
    [InlineData("cams-control", 236, (76 * 10) + (160 * 15))]
    [InlineData("sit-stand-imagery", 30, 30 * 13)]
    [InlineData("sit-stand-execution", 30, 30 * 13)]
    [InlineData("watch-game", 40, 40 * 20)]
    [InlineData("watch-game-study", 80, 80 * 20)]
    public void APresetHasItsPapersTrials(string id, int trials, double secondsInTrials)
    {
        var steps = Schedule.Lay(Presets.Find(id), seed: 1, 60).Where(step => step.Phase is not null).ToList();

        Assert.Equal((trials, secondsInTrials), (steps.DistinctBy(step => step.Trial).Count(), steps.Sum(step => step.Frames) / 60.0));
    }

    [Fact]
    public void CamsRestsForThirtySecondsAroundEachOfItsFourBlocks() =>
        Assert.Equal(Enumerable.Repeat(1800, 8), Schedule.Lay(Presets.Find("cams"), 1, 60).Where(step => step.Scene == SceneKind.Resting).Select(step => step.Frames));

    [Fact]
    public void SittingAndStandingAlternate() =>
        Assert.All(PlannedTrial.Plan(Presets.Find("sit-stand-imagery"), 5), trial => Assert.Equal((trial.Number - 1) % 2, trial.Target));

    [Fact]
    public void OnlyTheHandStudySaysWrong() => Assert.Equal(["hand-study"], Presets.All.Where(preset => preset.Presentation.Wording.Miss == "Wrong").Select(preset => preset.Id));

    [Fact]
    public void TheWalkersAreDecodedAtThePapersSidebands() => Assert.Equal(
        [8.57, 17.14, 9.64, 12, 10.5, 13.5, 10, 8.75, 20, 15, 13.12, 16.88],
        SessionChecks.TargetsAt(Presets.Find("gait-bci"), 60).SelectMany(target => target.FrequenciesHz).Select(hz => Math.Round(hz, 2)));

    [Theory]
    [InlineData(59.94, 6, 4)]
    [InlineData(60, 6, 4)]
    [InlineData(75, 8, 5)]
    [InlineData(120, 12, 8)]
    [InlineData(144, 14, 9)]
    public void TheFlickerTakesWholeFramesWhileTheVideoKeepsItsSpeed(double refreshHz, int period, int light)
    {
        var game = Presets.Find("watch-game");

        Assert.Equal(Enumerable.Range(0, 3 * period).Select(frame => frame % period < light), Enumerable.Range(0, 3 * period).Select(frame => game.Blocks[0].Flicker.IsLightAt(frame, refreshHz)));
        Assert.Equal(refreshHz / period, SessionChecks.Beginning(game, refreshHz).FlickerHz);
        Assert.InRange(game.Targets[0].Stimulus.PictureAt((int)(9 * refreshHz), refreshHz), 69, 70);
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(-0.5)]
    [InlineData(1)]
    public void MovedForNeglectTargetsStayOnTheirSideAndClearOfEachOther(double shift) => Assert.All(Presets.All, preset =>
    {
        var moved = preset with { Presentation = preset.Presentation with { Shift = shift } };
        foreach (var block in moved.Blocks)
        {
            var layout = StageLayout.Of(moved, block);
            var (places, halfWidth) = (layout.Places.Values.ToList(), (layout.Size / StageLayout.UsualAspect / 2) - 1e-9);
            Assert.All(places, place => Assert.InRange(place.X, Math.Max(halfWidth, shift / 2), Math.Min(1 - halfWidth, 1 + (shift / 2))));
            Assert.True(block.Alone || places.All(one => places.All(other => ReferenceEquals(one, other) || Math.Abs(one.X - other.X) >= 2 * halfWidth || Math.Abs(one.Y - other.Y) >= layout.Size - 1e-9)));
        }
    });

    [Theory]
    [InlineData("cams", "\"draw\": 2", "\"draw\": 5", "blocks[1].draw")]
    [InlineData("cams", "\"marker\": \"dorsiflexion\"", "\"marker\": \"foot\"", "blocks[0].targets names dorsiflexion")]
    [InlineData("cams", "\"kind\": \"task\"", "\"kind\": \"rest\"", "blocks[0].phases")]
    [InlineData("gait-bci", "\"framesPerPicture\": 7", "\"framesPerPicture\": 5", "targets[1].stimulus.framesPerPicture")]
    [InlineData("gait-bci", "\"walker\"", "\"library\"", "targets[0].stimulus.library")]
    [InlineData("watch-game", "\"darkFrames\": 2", "\"darkFrames\": 0", "blocks[0].flicker")]
    [InlineData("watch-game", "\"toSeconds\": 10", "\"toSeconds\": 12", "decoding.sliding.span must end within its phase")]
    [InlineData("sit-stand-imagery", "\"rewarded\": true", "\"rewarded\": false", "decoding.sliding.states")]
    [InlineData("sit-stand-imagery", "\"calibrates\": true", "\"calibrates\": false", "blocks[1].decoder")]
    [InlineData("hand-study", "\"shuffled\"", "\"counterbalanced\"", "blockOrder")]
    public void ABrokenCopyIsRefusedAtItsField(string id, string good, string bad, string field) =>
        Assert.Contains(field, Assert.Throws<InputException>(() => ProtocolJson.Parse(ProtocolJson.Write(Presets.Find(id)).Replace(good, bad), "copy.json")).Message);
}
