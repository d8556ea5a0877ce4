using AoBci.Core.Messages;
using AoBci.Core.Protocols;
using AoBci.Core.Sessions;

namespace AoBci.Core.Tests.Sessions;

public class GameTests
{
    private const int Scored = 2, Perfect = 3, Watching = 0, Resting = 1;

    private readonly List<SessionEvent> _events = [];
    private readonly Game _game;

    public GameTests() => _game = new Game(Presets.Find("watch-game-study"), 60, bestGold: 12, _events.Add);

    [Fact]
    public void GoldAddsUpAndTheBestIsBeatenOnce()
    {
        double[] shares = [0.72, 0.4, 0.01, 1, 0];
        foreach (var (clip, share) in shares.Index())
        {
            Decide(21 + clip, share);
        }

        Assert.Equal(
            [new(21, 72, 7.2, 8, true, false), new(22, 40, 4, 4, true, false), new(23, 1, 0.1, 1, true, true), new(24, 100, 10, 10, true, false), new(25, 0, 0, 0, true, false)],
            _events.Cast<SessionEvent.ClipScored>());
        Assert.Equal((23, 5), Show(SceneKind.Rest, Scored, 25) is var view ? (view.Gold, view.ClipsDone) : default);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void OnlyATimelyWindowRaisesTheMeter(bool late)
    {
        _game.Accept(new SessionEvent.WindowDecided(21, 1, Watching, []) { Late = late });

        var view = _game.Advance(new Scene(SceneKind.Stimulus, Scored, 21, 0, 0, 1));

        Assert.Equal(late, view.Value.Meter == 0);
    }

    [Fact]
    public void AClipThatIsShownAgainPaysOnce()
    {
        Decide(21, 1);
        Decide(21, 1);

        Assert.Equal(10, Show(SceneKind.Rest, Scored, 21).Gold);
    }

    [Fact]
    public void TheMeterRisesWithWatchingAndFallsWithout()
    {
        double After(int chosen)
        {
            _game.Accept(new SessionEvent.WindowDecided(21, 1, chosen, []));
            return Enumerable.Range(1, 60).Select(frame => Show(SceneKind.Stimulus, Scored, 21, frame)).ToList()[^1].Meter;
        }

        Assert.InRange(After(Watching), 0.8, 1);
        Assert.InRange(After(Resting), 0, 0.2);
    }

    [Fact]
    public void TheControlConditionIsPerfectButEarnsNothing()
    {
        Show(SceneKind.Stimulus, Perfect, 41);

        Assert.Equal(new SessionEvent.ClipScored(41, 100, 10, 10, Earned: false, NewBest: false), Show(SceneKind.Rest, Perfect, 41).Result);
        Assert.Equal(0, Show(SceneKind.Stimulus, Scored, 21).Gold);
    }

    private void Decide(int trial, double share) => _game.Accept(new SessionEvent.Decided(trial, Scored, Watching, "auto", share > 0.5 ? Watching : Resting, [share, 1 - share]));

    private GameView Show(SceneKind kind, int block, int trial, int frame = 1) => _game.Advance(new Scene(kind, block, trial, 0, kind == SceneKind.Stimulus ? 0 : 1, frame)).Value;
}
