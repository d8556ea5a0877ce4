using AoBci.Core.Messages;
using AoBci.Core.Protocols;

namespace AoBci.Agent.Stimuli;

/// <summary>Which pictures a session needs on one screen, and the key of each. Whatever looks alike shares a set.</summary>
internal sealed class StagePlan
{
    private readonly List<Look> _looks = [];
    private readonly List<Words> _captions = [];

    public StagePlan(Protocol protocol, BodySide side, int screenWidth, int screenHeight)
    {
        (Protocol, Side, ScreenWidth, ScreenHeight) = (protocol, side, screenWidth, screenHeight);
        Blocks = [.. protocol.Blocks.Select(Plan)];
    }

    public Protocol Protocol { get; }

    public BodySide Side { get; }

    public int ScreenWidth { get; }

    public int ScreenHeight { get; }

    public BlockPlan[] Blocks { get; }

    /// <summary>By the set of each <see cref="PictureKind.Stimulus"/>.</summary>
    public IReadOnlyList<Look> Looks => _looks;

    /// <summary>By the set of each <see cref="PictureKind.Caption"/>.</summary>
    public IReadOnlyList<Words> Captions => _captions;

    private static int SetOf<T>(List<T> sets, T wanted)
    {
        if (!sets.Contains(wanted))
        {
            sets.Add(wanted);
        }

        return sets.IndexOf(wanted);
    }

    private BlockPlan Plan(Block block)
    {
        var (layout, phases, wording) = (StageLayout.Of(Protocol, block, (double)ScreenWidth / ScreenHeight), Protocol.PhasesOf(block), Protocol.Presentation!.Wording);
        var sizePixels = (int)(layout.Size * ScreenHeight);
        var slots = layout.Places.OrderBy(place => place.Key).Select(place =>
        {
            var stimulus = Protocol.Targets[place.Key].Shown!;
            var drawn = new Stimulus { Kind = stimulus.Kind, Movement = stimulus.Movement, Library = stimulus.Library, Side = stimulus.Side, PicturesPerCycle = stimulus.PicturesPerCycle, FramesPerPicture = 1 };
            return new Slot(place.Key, stimulus, place.Value, SetOf(_looks, new Look(drawn, sizePixels, OnGround: block.Flicker is not null)));
        });

        int? CaptionOf(SceneKind scene, Phase? phase) => scene.Caption(wording, block, phase) is { } text && text.Trim().Length > 0
            ? SetOf(_captions, new Words(text, scene is SceneKind.Reward or SceneKind.Miss && layout.Places.Count > 1 ? sizePixels : (int)(Math.Min(0.56, 0.9 * layout.Width) * ScreenWidth), scene))
            : null;

        return new BlockPlan(
            block,
            layout,
            [.. slots],
            [.. phases],
            [.. phases.Select(phase => CaptionOf(phase.Kind.Scene(), phase))],
            [.. Enum.GetValues<SceneKind>().Select(scene => scene == SceneKind.Resting && block.RestingSeconds is null ? null : CaptionOf(scene, null))]);
    }

    /// <param name="OnGround">Whether it needs a clear background.</param>
    internal sealed record Look(Stimulus Stimulus, int SizePixels, bool OnGround);

    internal sealed record Words(string Text, int WidthPixels, SceneKind Scene);

    internal sealed record Slot(int Target, Stimulus Stimulus, Place Place, int Look);

    /// <param name="PhaseCaptions">The caption's set, by phase.</param>
    /// <param name="SceneCaptions">The same by the number of the scene, for those that have no words of their phase.</param>
    internal sealed record BlockPlan(Block Block, StageLayout Layout, Slot[] Slots, Phase[] Phases, int?[] PhaseCaptions, int?[] SceneCaptions);
}
