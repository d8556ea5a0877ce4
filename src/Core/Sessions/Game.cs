using AoBci.Core.Messages;
using AoBci.Core.Protocols;

namespace AoBci.Core.Sessions;

/// <summary>The game's rules: a clip scores the share of its windows that were decided as watching, and every ten points begun earn a coin.</summary>
/// <param name="bestGold">The most of any earlier session.</param>
internal sealed class Game(Protocol protocol, double refreshHz, int? bestGold, Action<SessionEvent> emit)
{
    private const double MeterSeconds = 0.5;
    private const int PointsPerCoin = 10;

    private readonly int _watching = protocol.States?.ToList().FindIndex(state => state.Rewarded) ?? -1;
    private readonly int[] _firstTrials = [.. protocol.Blocks.Select((_, index) => 1 + protocol.Blocks.Take(index).Sum(block => block.Trials ?? 0))];
    private SessionEvent.ClipScored? _result;
    private int _framesSinceResult;
    private int _earnedGold;
    private int _givenGold;
    private bool _isWatching;
    private double _meter;

    /// <summary>Takes up the gold that was won before an interruption.</summary>
    public void Recall(IReadOnlyList<SessionEvent.ClipScored> clips) =>
        (_earnedGold, _givenGold, _result) = (clips.Where(clip => clip.Earned).Sum(clip => clip.Gold), clips.Where(clip => !clip.Earned).Sum(clip => clip.Gold), clips is [.., var last] ? last : null);

    public void Accept(SessionEvent happened)
    {
        if (happened is SessionEvent.WindowDecided window)
        {
            _isWatching = window.Chosen == _watching && !window.Late;
        }
        else if (happened is SessionEvent.Decided decided && decided.Cued == _watching && protocol.Blocks[decided.Block - 1] is { Game: GameMode.Scored } block)
        {
            Score(block, decided.Trial, decided.Chosen is null ? 0 : decided.Scores[_watching]);
        }
    }

    /// <summary>Call it once a frame. Null where the game is not on the screen.</summary>
    public GameView? Advance(Scene scene)
    {
        var block = protocol.Blocks[scene.Block - 1];
        if (block.Game is not { } mode || scene.Phase is not { } phase)
        {
            return null;
        }

        var (playing, perfect) = (scene.Kind == SceneKind.Stimulus, mode == GameMode.AlwaysPerfect);
        if (perfect && phase > 0 && protocol.PhasesOf(block)[phase - 1].Kind == PhaseKind.Stimulus)
        {
            Score(block, scene.Trial, 1);
        }

        _isWatching &= playing && scene.Frame > 0;
        _meter += ((playing && (perfect || _isWatching) ? 1 : 0) - _meter) / (MeterSeconds * refreshHz);
        var result = _result?.Trial == scene.Trial && !playing ? _result : null;
        _framesSinceResult = result is null ? 0 : _framesSinceResult + 1;
        var clipsDone = scene.Trial - _firstTrials[scene.Block - 1] + (result is null ? 0 : 1);
        return new GameView(mode, playing, clipsDone, block.Trials ?? 0, _meter, perfect ? _givenGold : _earnedGold, bestGold, result, _framesSinceResult / refreshHz);
    }

    // A pause can overtake a decision, so that the clip is shown again; it pays only once.
    private void Score(Block block, int trial, double share)
    {
        if (trial <= _result?.Trial)
        {
            return;
        }

        var (score, earned) = ((int)Math.Round(100 * share), block.Game == GameMode.Scored);
        var gold = (score + PointsPerCoin - 1) / PointsPerCoin;
        var total = earned ? _earnedGold += gold : _givenGold += gold;
        var seconds = protocol.PhasesOf(block).Single(phase => phase.Kind == PhaseKind.Stimulus).Seconds;
        emit(_result = new SessionEvent.ClipScored(trial, score, Math.Round(share * seconds, 1), gold, earned, NewBest: total > bestGold && total - gold <= bestGold));
    }
}
