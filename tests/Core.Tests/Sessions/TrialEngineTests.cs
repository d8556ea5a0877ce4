using AoBci.Core.Messages;
using AoBci.Core.Protocols;
using AoBci.Core.Sessions;

namespace AoBci.Core.Tests.Sessions;

public class TrialEngineTests
{
    private static readonly Protocol HandBci = Presets.Find("hand-bci");

    private readonly List<(double Time, SessionEvent Event)> _events = [];
    private readonly TrialEngine _engine;
    private int _refreshes;

    public TrialEngineTests() => _engine = new TrialEngine(HandBci, 60, seed: 1, (time, happened) => _events.Add((time, happened)));

    private List<SessionEvent.TrialStarted> Started => [.. _events.Select(timed => timed.Event).OfType<SessionEvent.TrialStarted>()];

    [Fact]
    public void PhasesLastTheirFramesAndBlocksAreBalanced()
    {
        List<Scene> shown = [];
        while (!_engine.IsFinished)
        {
            shown.Add(Flip());
        }

        Assert.Equal(
            [(SceneKind.Cue, 90), (SceneKind.Stimulus, 150), (SceneKind.Blank, 60), (SceneKind.Rest, 90)],
            shown.Where(scene => scene.Trial == 2).CountBy(scene => scene.Kind).Select(count => (count.Key, count.Value)));
        Assert.Equal(Enumerable.Repeat(7, 20), Started.CountBy(trial => (trial.Block, trial.Target)).Select(count => count.Value));
        Assert.Equal(Schedule.DurationSeconds(HandBci), shown.Count / 60.0);
    }

    [Fact]
    public void TheSeedFixesTheOrder()
    {
        Assert.Equal(PlannedTrial.Plan(HandBci, 7), PlannedTrial.Plan(HandBci, 7));
        Assert.NotEqual(PlannedTrial.Plan(HandBci, 7), PlannedTrial.Plan(HandBci, 8));
    }

    [Fact]
    public void ATrialStartsAtTheFlipThatShowedIt()
    {
        RunUntil(SceneKind.Stimulus);
        Flip(missed: 2);

        Assert.Equal(_refreshes / 60.0, _events.Single(timed => timed.Event is SessionEvent.TrialStarted).Time);
    }

    [Fact]
    public void ALateFrameIsFlaggedAndDoesNotShiftWhatFollows()
    {
        RunUntil(SceneKind.Stimulus);
        Flip();
        Flip(missed: 3);

        Assert.Equal(5, _engine.Next.Frame);
        Assert.Equal(new SessionEvent.FramesLate(Trial: 1, Count: 3), _events[^1].Event);
    }

    [Theory]
    [InlineData(0, SceneKind.Reward)]
    [InlineData(1, SceneKind.Miss)]
    [InlineData(null, SceneKind.Miss)]
    public void FeedbackFollowsTheDecision(int? targetsAway, SceneKind feedback)
    {
        RunUntil(SceneKind.Blank);
        Decide(targetsAway);

        Assert.Equal(feedback, Flip().Kind);
    }

    [Fact]
    public void APauseBlanksAtOnceAndTheUndecidedTrialIsRunAgain()
    {
        RunUntil(SceneKind.Stimulus);
        Flip();

        _engine.Paused = true;
        Assert.All(Enumerable.Range(0, 1000), _ => Assert.Equal(SceneKind.Paused, Flip().Kind));
        _engine.Paused = false;
        Assert.Equal(SceneKind.Ready, Flip().Kind);
        RunUntil(SceneKind.Rest);

        Assert.Equal([Started[0], Started[0]], Started);
        Assert.Contains(_events, timed => timed.Event == new SessionEvent.TrialAbandoned(1));
    }

    [Fact]
    public void ADecidedTrialIsNotRunAgain()
    {
        RunUntil(SceneKind.Blank);
        Decide(0);

        _engine.Paused = true;
        _engine.Paused = false;
        RunUntil(SceneKind.Rest);

        Assert.Equal([1, 2], Started.Select(trial => trial.Trial));
    }

    [Fact]
    public void ATrialThatIsRunAgainIsNotRewardedForItsAbandonedAttempt()
    {
        RunUntil(SceneKind.Blank);
        _engine.Paused = true;
        Decide(0);
        _engine.Paused = false;

        RunUntil(SceneKind.Stimulus);
        while (_engine.Next.Kind == SceneKind.Stimulus)
        {
            Flip();
        }

        Assert.Equal(SceneKind.Blank, _engine.Next.Kind);
    }

    [Fact]
    public void ADecisionThatAPauseOvertookDoesNotLetASecondPauseSkipTheTrial()
    {
        RunUntil(SceneKind.Blank);
        _engine.Paused = true;
        Decide(0);
        _engine.Paused = false;
        RunUntil(SceneKind.Stimulus);
        Flip();

        _engine.Paused = true;
        _engine.Paused = false;
        RunUntil(SceneKind.Stimulus);

        Assert.Equal(1, _engine.Next.Trial);
        Assert.Equal(2, _events.Count(timed => timed.Event == new SessionEvent.TrialAbandoned(1)));
    }

    private void Decide(int? targetsAway) => _engine.Decided(new SessionEvent.Decided(1, 1, Started[0].Target, "cca", (Started[0].Target + targetsAway) % 4, []));

    private void RunUntil(SceneKind kind)
    {
        while (_engine.Next.Kind != kind)
        {
            Flip();
        }
    }

    private Scene Flip(int missed = 0)
    {
        var scene = _engine.Next;
        _refreshes += 1 + missed;
        _engine.Shown(_refreshes / 60.0);
        return scene;
    }
}
