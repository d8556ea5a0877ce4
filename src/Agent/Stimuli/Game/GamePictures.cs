using AoBci.Core.Protocols;
using AoBci.Core.Stimuli;
using SkiaSharp;

namespace AoBci.Agent.Stimuli.Game;

/// <summary>The game's pictures, all of kind <see cref="PictureKind.Game"/>, at the very size at which they are shown.</summary>
internal sealed class GamePictures
{
    private const uint Ink = 0xFFF6F1E8;
    private const uint SoftInk = 0xFFC5C9E0;
    private const uint Gold = 0xFFFFD571;
    private const uint Edge = 0x70A9A4D8;
    private const uint Hollow = 0xFF2C3358;

    private readonly Dictionary<PictureKey, Picture> _pictures;
    private readonly GameLayout _layout;
    private readonly int _screenHeight;

    private GamePictures(Dictionary<PictureKey, Picture> pictures, GameLayout layout, int screenHeight) => (_pictures, _layout, _screenHeight) = (pictures, layout, screenHeight);

    public static void Prepare(Dictionary<PictureKey, Picture> pictures, GameWording wording, StageLayout layout, int screenWidth, int screenHeight)
    {
        var game = new GamePictures(pictures, new GameLayout(layout, screenWidth, screenHeight), screenHeight);
        game.AddPlaques(wording);
        game.AddCard(wording);
        game.AddMeter(wording);
        game.AddDigits();
        game.AddTreasure();
        game.AddLandscapes();
    }

    public static PictureKey KeyOf(GamePiece piece, int index = 0) => new(PictureKind.Game, (int)piece, index);

    private static SKRect Around(float width, float height) => SKRect.Create(-width / 2, -height / 2, width, height);

    private void AddLandscapes()
    {
        var screen = SKRect.Create(_layout.Aspect, 1);
        Add(GamePiece.Landscape, screen, canvas =>
        {
            canvas.Clear(SKColors.Black);
            Landscape.Paint(canvas, _layout);
        });
        var bare = _pictures[KeyOf(GamePiece.Landscape)];
        using var image = SKImage.FromPixelCopy(new SKImageInfo(bare.Width, bare.Height, SKColorType.Rgba8888, SKAlphaType.Opaque), bare.Rgba);
        Add(GamePiece.FramedLandscape, screen, canvas =>
        {
            canvas.DrawImage(image, screen);
            canvas.Panel(_layout.Frame, Edge);
            canvas.Box(_layout.Window, 0, (uint)DrawnStimuli.Background.ToArgb());
        });
    }

    private void AddMeter(GameWording wording)
    {
        var (label, track) = (Around(_layout.Window.Width, 0.05f), Around(GameLayout.MeterWidth, _layout.Window.Height));
        Add(GamePiece.MeterLabel, label, canvas => canvas.Words(wording.Watching, 0, 0, 0.032f, label.Size, Gold));
        Add(GamePiece.MeterTrack, track, canvas => canvas.Clear(Hollow));
        Add(GamePiece.MeterFill, track, canvas => canvas.Box(SKRect.Inflate(track, 0.01f, 0.01f), 0, 0xFFFFE596, 0xFFF6B544, 0xFFD97C34));
    }

    private void AddPlaques(GameWording wording)
    {
        AddPlaque(GamePiece.GoldPlaque, _layout.GoldPlaque, wording.Gold, Edge);
        AddPlaque(GamePiece.BestPlaque, _layout.BestPlaque, wording.Best, Edge);
        AddPlaque(GamePiece.BeatenPlaque, _layout.BestPlaque, wording.Best, Gold);

        void AddPlaque(GamePiece piece, SKRect box, string label, uint edge) => Add(piece, box, canvas =>
        {
            canvas.Panel(box, edge);
            canvas.Words(label, GameLayout.WordsX(box), box.Top + 0.03f, 0.028f, new(_layout.WordsWidth, 0.046f), SoftInk);
            if (piece != GamePiece.GoldPlaque)
            {
                canvas.Box(_layout.BestBar, 0, Hollow);
                canvas.Translate(box.Left + 0.072f, box.MidY);
                canvas.Scale(0.048f / 100);
                Treasure.Medal(canvas);
            }
        });
    }

    private void AddCard(GameWording wording)
    {
        var card = _layout.Card;
        Add(GamePiece.Card, card, canvas =>
        {
            canvas.Panel(card, Edge);
            canvas.Glow(_layout.Score.X, _layout.Score.Y, 0.17f, 0.17f, 0x48FFB860);
            foreach (var bead in Enumerable.Range(0, GameLayout.Beads).Select(_layout.Bead))
            {
                canvas.Oval(bead.X, bead.Y, 0.0035f, 0.0035f, Hollow);
            }

            canvas.Words(wording.Score, _layout.Score.X, _layout.Score.Y + 0.066f, 0.032f, new(0.17f, 0.056f), SoftInk);
            canvas.Box(new(card.MidX - 0.0007f, card.Top + 0.355f, card.MidX + 0.0007f, card.Bottom - 0.035f), 0, Hollow);
            foreach (var (side, label) in new[] { (-1, wording.Seconds), (1, wording.Gold) })
            {
                canvas.Words(label, _layout.Figure(side).X, _layout.Figure(side).Y + 0.072f, 0.03f, new((card.Width / 2) - 0.035f, 0.085f), SoftInk);
            }
        });
        AddEmblem(GamePiece.Bead, 0.016f, canvas => canvas.Oval(0, 0, 88, 88, 0xFFFFE9A0, 0xFFF0A838));

        var banner = Around(card.Width, 0.07f);
        Add(GamePiece.Banner, banner, canvas =>
        {
            canvas.Box(banner, 0.022f, 0xFFFFE596, 0xFFF2B040);
            canvas.Words(wording.NewBest, 0, 0, 0.042f, new(banner.Width - 0.04f, banner.Height - 0.006f), 0xFF2A1A08);
        });
    }

    private void AddDigits()
    {
        foreach (var (piece, em, colour) in new[] { (GamePiece.ScoreDigit, GameLayout.ScoreEm, Ink), (GamePiece.Digit, GameLayout.NumberEm, Ink), (GamePiece.GoldDigit, GameLayout.NumberEm, Gold) })
        {
            for (var digit = 0; digit < 10; digit++)
            {
                Add(piece, Around(0.8f * em, em), canvas => canvas.Words($"{digit}", 0, 0, em, new(0.8f * em, em), colour), digit);
            }
        }
    }

    private void AddTreasure()
    {
        AddEmblem(GamePiece.Coin, 0.044f, Treasure.Coin);
        AddEmblem(GamePiece.Spark, 0.05f, Treasure.Spark);
        AddEmblem(GamePiece.Beacon, 0.24f, Treasure.Beacon);
        AddEmblem(GamePiece.Lantern, 0.066f, canvas => Treasure.Lantern(canvas, lit: false));
        AddEmblem(GamePiece.Lantern, 0.066f, canvas => Treasure.Lantern(canvas, lit: true), index: 1);
        for (var step = 0; step < Treasure.Steps; step++)
        {
            AddEmblem(GamePiece.Hoard, 0.122f, canvas => Treasure.Hoard(canvas, step), step);
            AddEmblem(GamePiece.Boat, 0.165f, canvas => Treasure.Boat(canvas, step), step);
        }
    }

    private void AddEmblem(GamePiece piece, float side, Action<SKCanvas> paint, int index = 0)
    {
        Add(piece, Around(side, side), Scaled, index);

        void Scaled(SKCanvas canvas)
        {
            canvas.Scale(side / 200);
            paint(canvas);
        }
    }

    /// <param name="box">What the picture shows of a canvas that is measured in screen heights.</param>
    private void Add(GamePiece piece, SKRect box, Action<SKCanvas> paint, int index = 0) =>
        _pictures[KeyOf(piece, index)] = Sketch.Draw((int)Math.Round(box.Width * _screenHeight), (int)Math.Round(box.Height * _screenHeight), canvas =>
        {
            canvas.Scale(_screenHeight);
            canvas.Translate(-box.Left, -box.Top);
            paint(canvas);
        });
}
