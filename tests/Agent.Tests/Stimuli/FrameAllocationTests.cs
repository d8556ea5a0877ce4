using AoBci.Agent.Stimuli;
using AoBci.Core.Protocols;
using AoBci.Core.Sessions;

namespace AoBci.Agent.Tests.Stimuli;

public class FrameAllocationTests
{
    public static TheoryData<string> PresetIds => [.. Presets.All.Select(preset => preset.Id)];

    [Theory]
    [MemberData(nameof(PresetIds))]
    public void OnlyAChangeOfSceneAllocates(string id)
    {
        var protocol = SessionDraw.Of(Presets.Find(id), seed: 1, turn: 0);
        var announced = false;
        var (engine, game) = (new TrialEngine(protocol, 60, 1, (_, _) => announced = true), new Game(protocol, 60, 100, _ => announced = true));
        var (stage, sprites) = (new Stage(new StagePlan(protocol, BodySide.Left, 1920, 1080), 60), new SpriteList());
        var (frames, allocating) = (0, 0);
        while (!engine.IsFinished)
        {
            announced = false;
            var before = GC.GetAllocatedBytesForCurrentThread();
            sprites.Clear();
            stage.Compose(engine.Next, game.Advance(engine.Next), sprites);
            engine.Shown(++frames / 60.0);
            allocating += !announced && GC.GetAllocatedBytesForCurrentThread() > before ? 1 : 0;
        }

        // The runtime itself may allocate when it first compiles a path.
        Assert.InRange(allocating, 0, 5);
    }
}
