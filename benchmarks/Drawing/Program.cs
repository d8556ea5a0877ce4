using System.Diagnostics;
using AoBci.Agent;
using AoBci.Agent.Display;
using AoBci.Agent.Stimuli;
using AoBci.Core.Messages;
using AoBci.Core.Protocols;
using AoBci.Core.Sessions;
using MathNet.Numerics.Statistics;

// Times the frames of each preset's busiest block in the real window, without waiting for the refresh.
const int Frames = 2400;
const double RefreshHz = 60;

Console.WriteLine($"{"Milliseconds",-20}{"renderer",-10}{"screen",-11}{"prepare s",10}{"draw p50",10}{"p99",8}{"pixels p50",12}{"p99",8}{"bytes a frame",15}");
foreach (var id in args.Length > 0 ? args : ["hand-bci", "hand-study", "gait-bci", "cams", "cams-control", "sit-stand-imagery", "watch-game"])
{
    var protocol = SessionDraw.Of(Presets.Find(id) ?? throw new ArgumentException($"There is no preset {id}."), seed: 1, turn: 0);
    using var window = new SdlDisplay(monitor: 1, SystemClock.Instance);
    var (width, height) = window.Size.GetValueOrDefault();
    var (plan, preparing) = (new StagePlan(protocol, BodySide.Left, width, height), Stopwatch.StartNew());
    window.Load(StagePictures.Prepare(plan, shelf: null, CancellationToken.None));
    preparing.Stop();

    var announced = false;
    var (engine, game) = (new TrialEngine(protocol, RefreshHz, 1, (_, _) => announced = true), new Game(protocol, RefreshHz, bestGold: 5, _ => announced = true));
    var (stage, sprites, flips, bytes) = (new Stage(plan, RefreshHz), new SpriteList(), 0, 0L);
    while (protocol.Blocks[engine.Next.Block - 1].Decoder is null || engine.Next.Phase is null)
    {
        engine.Shown(++flips / RefreshHz);
    }

    List<double> drawing = new(Frames), pixels = new(Frames);
    while (drawing.Count < Frames)
    {
        if (engine.Next is { Kind: SceneKind.Rest, Frame: 0 } rest)
        {
            game.Accept(new SessionEvent.Decided(rest.Trial, rest.Block, 0, "", 0, [0.9, 0.1]));
        }

        game.Accept(new SessionEvent.WindowDecided(0, 0, 0, []));
        announced = false;
        var (allocated, start) = (GC.GetAllocatedBytesForCurrentThread(), Stopwatch.GetTimestamp());
        sprites.Clear();
        stage.Compose(engine.Next, game.Advance(engine.Next), sprites);
        window.Draw(sprites.Span);
        engine.Shown(++flips / RefreshHz);
        drawing.Add(Stopwatch.GetElapsedTime(start).TotalMilliseconds);
        bytes += announced ? 0 : GC.GetAllocatedBytesForCurrentThread() - allocated;
        start = Stopwatch.GetTimestamp();
        window.FinishDrawing();
        pixels.Add(Stopwatch.GetElapsedTime(start).TotalMilliseconds);
    }

    Console.WriteLine(
        $"{id,-20}{window.Renderer,-10}{$"{width}×{height}",-11}{preparing.Elapsed.TotalSeconds,10:0.0}{drawing.Median(),10:0.000}{drawing.Percentile(99),8:0.000}"
        + $"{pixels.Median(),12:0.00}{pixels.Percentile(99),8:0.00}{(double)bytes / Frames,15:0.##}");
}
