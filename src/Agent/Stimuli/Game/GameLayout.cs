using AoBci.Core.Protocols;
using SkiaSharp;

namespace AoBci.Agent.Stimuli.Game;

/// <summary>Where the game's parts stand, in screen heights from the top left. All but the landscape keep to the part of the screen that is used.</summary>
internal sealed class GameLayout
{
    public const float MeterWidth = 0.022f;
    public const float Waterline = 0.925f;
    public const float LanternY = 0.962f;
    public const float ScoreEm = 0.125f;
    public const float NumberEm = 0.058f;
    public const float DigitPitchEms = 0.62f;
    public const int Beads = 50;

    public GameLayout(StageLayout stage, int screenWidth, int screenHeight)
    {
        Aspect = (float)screenWidth / screenHeight;
        CentreX = (float)stage.CentreX * Aspect;
        var used = (float)stage.Width * Aspect;
        var half = (float)(stage.Size * StageLayout.GroundScale / 2);
        var clips = stage.Places.Values.Select(place => new SKPoint((float)place.X * Aspect, (float)place.Y)).DefaultIfEmpty(new(CentreX, 0.5f)).ToArray();
        Window = new(clips.Min(clip => clip.X) - half, clips.Min(clip => clip.Y) - half, clips.Max(clip => clip.X) + half, clips.Max(clip => clip.Y) + half);

        var plaque = Math.Min(0.4f, 0.47f * used);
        GoldPlaque = new(CentreX - 0.008f - plaque, 0.022f, CentreX - 0.008f, 0.148f);
        BestPlaque = SKRect.Create(CentreX + 0.008f, GoldPlaque.Top, plaque, GoldPlaque.Height);
        var card = Math.Min(0.31f, 0.47f * used);
        Card = new(CentreX - card, 0.245f, CentreX + card, 0.765f);
        HalfWidth = Math.Min(0.5f * used, 0.86f);
        (RouteStart, Lighthouse) = (CentreX - HalfWidth + 0.11f, new(CentreX + (0.9f * HalfWidth), 0.9f));
    }

    /// <summary>The screen's width.</summary>
    public float Aspect { get; }

    public float CentreX { get; }

    /// <summary>How far the game reaches to each side of <see cref="CentreX"/>.</summary>
    public float HalfWidth { get; }

    /// <summary>What the clip and its ground cover.</summary>
    public SKRect Window { get; }

    public SKRect Frame => new(Window.Left - MeterWidth - 0.022f, Window.Top - 0.058f, Window.Right + MeterWidth + 0.022f, Window.Bottom + 0.014f);

    public SKRect GoldPlaque { get; }

    public SKRect BestPlaque { get; }

    public SKRect Card { get; }

    public SKPoint Score => new(CentreX, Card.Top + 0.175f);

    public SKPoint Hoard => new(GoldPlaque.Left + 0.078f, GoldPlaque.MidY);

    /// <summary>How far the gold has come toward the personal best.</summary>
    public SKRect BestBar => new(WordsX(BestPlaque) - (WordsWidth / 2), BestPlaque.Bottom - 0.016f, WordsX(BestPlaque) + (WordsWidth / 2), BestPlaque.Bottom - 0.01f);

    /// <summary>The room on a plaque beside its emblem.</summary>
    public float WordsWidth => GoldPlaque.Width - 0.165f;

    public float RouteStart { get; }

    /// <summary>The foot of the tower at the journey's end.</summary>
    public SKPoint Lighthouse { get; }

    public static float WordsX(SKRect plaque) => plaque.MidX + 0.0625f;

    /// <param name="side">-1 for the left one and 1 for the right: a meter on each side draws the eyes to neither.</param>
    public float MeterX(int side) => Window.MidX + (side * ((Window.Width / 2) + 0.011f + (MeterWidth / 2)));

    /// <param name="side">-1 for the seconds and 1 for the gold.</param>
    public SKPoint Figure(int side) => new(CentreX + (side * Card.Width / 4), Card.Top + 0.385f);

    public SKPoint Bead(int bead)
    {
        var (sin, cos) = MathF.SinCos(MathF.Tau * (bead + 0.5f) / Beads);
        return new(Score.X + (0.142f * sin), Score.Y - (0.142f * cos));
    }

    public float RouteX(double share) => float.Lerp(RouteStart, Lighthouse.X - 0.15f, (float)Math.Clamp(share, 0, 1));
}
