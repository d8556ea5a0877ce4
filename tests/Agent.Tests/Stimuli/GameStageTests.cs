using AoBci.Agent.Stimuli;
using AoBci.Agent.Stimuli.Game;
using AoBci.Core.Messages;
using AoBci.Core.Protocols;
using AoBci.Core.Sessions;
using AoBci.Core.Stimuli;

namespace AoBci.Agent.Tests.Stimuli;

public class GameStageTests
{
    private const int Height = 360;

    private static readonly GameView Playing = new(GameMode.Scored, ClipIsPlaying: true, ClipsDone: 12, Clips: 20, Meter: 0.5, Gold: 96, BestGold: 100, Result: null, SecondsSinceResult: 0);
    private static readonly GameView Scored = Playing with { ClipIsPlaying = false, ClipsDone = 13, Gold = 105, Result = new SessionEvent.ClipScored(13, 87, 7.8, 9, Earned: true, NewBest: true) };

    private readonly GameStage _stage = new(Layout(0), 640, Height);

    [Theory]
    [InlineData(480, 0)]
    [InlineData(480, -1)]
    [InlineData(640, 1)]
    [InlineData(840, 0)]
    [InlineData(840, -1)]
    public void EveryPieceIsPreparedAndKeepsToThePartOfTheScreenThatIsUsed(int width, double shift)
    {
        var (layout, pictures) = (Layout(shift), new Dictionary<PictureKey, Picture>());
        var stage = new GameStage(layout, width, Height);
        GamePictures.Prepare(pictures, new GameWording { Seconds = string.Concat(Enumerable.Repeat("Δευτερόλεπτα ", 9)) }, layout, width, Height);
        GameView[] others = [Playing with { ClipsDone = 0, Gold = 0, BestGold = null }, Playing with { ClipsDone = 500, Clips = 500, Gold = 5000, BestGold = 0 }];

        var sprites = Rest().Concat(others).SelectMany(view => Compose(stage, view)).Distinct().ToArray();

        Assert.Equal(Enum.GetValues<GamePiece>(), sprites.Select(PieceOf).Distinct().Order());
        Assert.All(sprites.Where(sprite => PieceOf(sprite) is not (GamePiece.Landscape or GamePiece.FramedLandscape or GamePiece.Beacon)), sprite =>
        {
            var half = (sprite.Size?.Width ?? (double)pictures[sprite.Picture].Width / width) / 2;
            Assert.InRange(Math.Abs(sprite.X - layout.CentreX) + half, 0, layout.Width / 2);
            Assert.InRange(sprite.Y, 0, 1);
        });
        var landscape = pictures[GamePictures.KeyOf(GamePiece.FramedLandscape)];
        Assert.Equal((width, Height), (landscape.Width, landscape.Height));
        Assert.DoesNotContain(landscape.Rgba.Chunk(4), pixel => pixel[3] < 255);
    }

    [Fact]
    public void DuringAClipOnlyTheMeterMoves()
    {
        var changed = Compose(_stage, Playing with { Meter = 1 }).Except(Compose(_stage, Playing)).ToArray();

        Assert.Equal([GamePiece.MeterFill, GamePiece.MeterFill], changed.Select(PieceOf));
        Assert.All(changed, meter => Assert.Equal(0.46 * StageLayout.GroundScale, meter.Size.Value.Height, 0.005));
        Assert.All(changed, meter => Assert.InRange(Math.Abs(meter.X - 0.5) * 640 / Height, 0.28, 0.32));
    }

    [Fact]
    public void TheTotalCountsEachCoinAsItLands() =>
        Assert.Equal(Enumerable.Range(96, 10), Rest().Select(view => Number(Compose(_stage, view).Where(sprite => sprite is { X: < 0.5, Y: < 0.2 }), GamePiece.GoldDigit)).Distinct());

    [Fact]
    public void TheCardShowsTheScoreAndTheSeconds()
    {
        var card = Compose(_stage, Scored with { SecondsSinceResult = 2 }).Where(sprite => sprite.Y > 0.2).ToArray();

        Assert.Equal((87, 8, 9), (Number(card, GamePiece.ScoreDigit), Number(card, GamePiece.Digit), Number(card, GamePiece.GoldDigit)));
    }

    [Fact]
    public void AClipThatScoresNothingStillMovesTheBoatAndIsNotCelebrated()
    {
        var poor = Scored with { Gold = 96, Result = new(13, 0, 0, 0, Earned: true, NewBest: false), SecondsSinceResult = 5 };

        Assert.True(BoatX(poor) > BoatX(Playing));
        Assert.Equal(BoatX(poor), BoatX(Playing with { ClipsDone = 13 }));
        Assert.DoesNotContain(Compose(_stage, poor), sprite => PieceOf(sprite) is GamePiece.Banner or GamePiece.Spark);

        double BoatX(GameView view) => Compose(_stage, view).Single(sprite => PieceOf(sprite) == GamePiece.Boat).X;
    }

    [Fact]
    public void TheSceneAloneIsAStill()
    {
        var still = Compose(_stage, Playing with { Mode = GameMode.SceneOnly });

        Assert.Equal([GamePiece.FramedLandscape, GamePiece.Boat], still.Select(PieceOf));
        Assert.Equal(still, Compose(_stage, Playing with { Mode = GameMode.SceneOnly, ClipsDone = 3, Meter = 1 }));
    }

    [Fact]
    public void ComposingAllocatesNothing()
    {
        var (views, sprites) = (Rest().Append(Playing).ToArray(), new SpriteList());
        ComposeAll();
        var before = GC.GetAllocatedBytesForCurrentThread();

        ComposeAll();

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());

        void ComposeAll()
        {
            foreach (var view in views)
            {
                sprites.Clear();
                _stage.Compose(view, sprites);
            }
        }
    }

    private static StageLayout Layout(double shift) => new(new Dictionary<int, Place> { [0] = new(0.5 + (shift / 4), 0.5) }, 0.46, 0.5 + (shift / 4), 1 - (Math.Abs(shift) / 2));

    private static IEnumerable<GameView> Rest() => Enumerable.Range(0, 200).Select(step => Scored with { SecondsSinceResult = step / 20.0 });

    private static GamePiece PieceOf(Sprite sprite) => (GamePiece)sprite.Picture.Set;

    private static int Number(IEnumerable<Sprite> sprites, GamePiece digits) =>
        sprites.Where(sprite => PieceOf(sprite) == digits).OrderBy(sprite => sprite.X).Aggregate(0, (number, digit) => (10 * number) + digit.Picture.Index);

    private static Sprite[] Compose(GameStage stage, GameView view)
    {
        var sprites = new SpriteList();
        stage.Compose(view, sprites);
        return sprites.Span.ToArray();
    }
}
