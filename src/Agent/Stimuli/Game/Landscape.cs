using SkiaSharp;

namespace AoBci.Agent.Stimuli.Game;

/// <summary>A mountain lake at dusk, with a lighthouse on the far side. It is the same in every session.</summary>
internal static class Landscape
{
    /// <summary>From the foot of the tower up to its lamp.</summary>
    public const float LampHeight = 0.2f;

    private const float Horizon = 0.67f;

    public static void Paint(SKCanvas canvas, GameLayout layout)
    {
        var width = layout.Aspect;
        Distance(canvas, layout);
        using (new SKAutoCanvasRestore(canvas))
        {
            canvas.ClipRect(new(0, Horizon, width, 1.01f));
            canvas.Scale(1, -0.8f, 0, Horizon);
            Distance(canvas, layout);
        }

        canvas.Box(new(0, Horizon, width, 1.01f), 0, 0x50403A70, 0xA01C2550, 0xF00D1533);
        Ripples(canvas, width);
        Shore(canvas, edge: 0, reach: 0.3f * width, Horizon + 0.035f, tree: 0.05f, 0xFF222348);
        Shore(canvas, edge: width, reach: -0.26f * width, Horizon + 0.028f, tree: 0.045f, 0xFF26264E);
        Shore(canvas, edge: 0, reach: 0.14f * width, Horizon + 0.1f, tree: 0.135f, 0xFF11152F);
        Lighthouse(canvas, layout.Lighthouse);
    }

    /// <summary>Scattered evenly from 0 to 1, and always the same for the same numbers.</summary>
    public static float Scatter(int index, int series)
    {
        var bits = (uint)(index + (7919 * series) + 1) * 2654435761u;
        bits = (bits ^ (bits >> 15)) * 2246822519u;
        return ((bits ^ (bits >> 13)) & 0xFFFF) / 65536f;
    }

    private static void Distance(SKCanvas canvas, GameLayout layout)
    {
        var width = layout.Aspect;
        canvas.Box(new(-0.01f, -0.01f, width + 0.01f, Horizon + 0.01f), 0, 0xFF0C1233, 0xFF1B2255, 0xFF3B3672, 0xFF80507F, 0xFFD67F72, 0xFFF7B779);
        for (var star = 0; star < 130 * width; star++)
        {
            var (height, radius) = (MathF.Pow(Scatter(star, 1), 1.4f), 0.0006f + (0.0012f * MathF.Pow(Scatter(star, 2), 4)));
            canvas.Oval(Scatter(star, 3) * width, 0.4f * height, radius, radius, ((uint)(210 * (1 - height)) << 24) | 0xFFF6E6);
        }

        Moon(canvas, 0.13f * width, 0.23f);
        canvas.Glow(0.74f * width, 0.56f, 0.75f, 0.33f, 0xC0FFC88A);
        for (var wisp = 0; wisp < 26 * width; wisp++)
        {
            var (bank, low) = (wisp / 5, Scatter(wisp / 5, 4));
            var (x, y) = ((Scatter(bank, 5) * width) + (0.2f * Scatter(wisp, 6)) - 0.1f, 0.27f + (0.2f * low) + (0.03f * Scatter(wisp, 7)));
            canvas.Glow(x, y, 0.12f + (0.14f * Scatter(wisp, 8)), 0.008f + (0.01f * Scatter(wisp, 9)), low > 0.5f ? 0x70FFC2A0u : 0x58D98FA6u);
        }

        Ridge(canvas, layout, series: 10, height: 0.27f, roughness: 2.6f, 0xFF6B5590, 0xFF8E6590, 0xFFD9928A);
        Ridge(canvas, layout, series: 20, height: 0.18f, roughness: 3.1f, 0xFF443E78, 0xFF5C4A80, 0xFFA87488);
        Ridge(canvas, layout, series: 30, height: 0.085f, roughness: 3.8f, 0xFF2D2D5E, 0xFF383468, 0xFF5E4C7C);
    }

    private static void Moon(SKCanvas canvas, float x, float y)
    {
        canvas.Glow(x, y, 0.16f, 0.16f, 0x38C9CCFF);
        using var restore = new SKAutoCanvasRestore(canvas);
        using var shadow = new SKPath();
        shadow.AddCircle(x - 0.014f, y - 0.009f, 0.029f);
        canvas.ClipPath(shadow, SKClipOperation.Difference, antialias: true);
        canvas.Oval(x, y, 0.031f, 0.031f, 0xFFFFF3D6);
    }

    private static void Ridge(SKCanvas canvas, GameLayout layout, int series, float height, float roughness, params uint[] colours)
    {
        var crest = Enumerable.Range(0, 481).Select(step => step * layout.Aspect / 480).Select(x =>
        {
            // The hills stand back from the middle, so that they frame what is shown there.
            var valley = 0.55f + (0.45f * Math.Min(Math.Abs(x - layout.CentreX) / 0.7f, 1));
            var peaks = Enumerable.Range(0, 6).Sum(octave => Noise(x * roughness * MathF.Pow(2.1f, octave), series + octave) * MathF.Pow(0.44f, octave)) / 1.5f;
            return new SKPoint(x, Horizon - (height * valley * (0.3f + (0.85f * peaks))));
        });
        canvas.Polygon([new(0, Horizon + 0.002f), .. crest, new(layout.Aspect, Horizon + 0.002f)], colours);

        static float Noise(float x, int series) => float.Lerp(Scatter((int)x, series), Scatter((int)x + 1, series), x % 1);
    }

    private static void Ripples(SKCanvas canvas, float width)
    {
        for (var ripple = 0; ripple < 330 * width; ripple++)
        {
            var near = MathF.Pow(Scatter(ripple, 40), 1.7f);
            var colour = (ripple % 3 == 0 ? 0x1A2048u : 0xF2B39Cu) | ((uint)(80 - (58 * near)) << 24);
            canvas.Glow(Scatter(ripple, 41) * width, Horizon + 0.004f + (near * (1 - Horizon)), 0.025f + (0.11f * near * Scatter(ripple, 42)), 0.0014f + (0.003f * near), colour);
        }
    }

    /// <summary>A wooded spit that runs in from an edge of the screen, over its reflection.</summary>
    private static void Shore(SKCanvas canvas, float edge, float reach, float waterline, float tree, uint colour)
    {
        foreach (var mirrored in (bool[])[true, false])
        {
            using var restore = new SKAutoCanvasRestore(canvas);
            using var faint = new SKPaint { Color = SKColors.Black.WithAlpha(mirrored ? (byte)90 : byte.MaxValue) };
            canvas.SaveLayer(new SKRect(edge, waterline - (2 * tree), edge + reach, waterline + (2 * tree)).Standardized, faint);
            canvas.Scale(1, mirrored ? -0.7f : 1, 0, waterline);
            canvas.Polygon([new(edge, waterline), .. Enumerable.Range(0, 21).Select(step => Bank(step / 20f))], colour);
            var pines = (int)(Math.Abs(reach) / tree * 6);
            for (var pine = 0; pine < pines; pine++)
            {
                var along = 0.84f * (pine + Scatter(pine, 50)) / pines;
                Pine(canvas, Bank(along), tree * (1.3f - (0.8f * along)) * (0.55f + (0.55f * Scatter(pine, 51))), colour);
            }
        }

        SKPoint Bank(float along) => new(edge + (reach * along), waterline - (0.3f * tree * (1 - (along * along))));
    }

    private static void Pine(SKCanvas canvas, SKPoint foot, float height, uint colour)
    {
        const int Tiers = 8;
        for (var tier = 1; tier <= Tiers; tier++)
        {
            var (bottom, spread) = (foot.Y - (height * (1 - (1.02f * tier / Tiers))), height * (0.02f + (0.17f * tier / Tiers)));
            var top = Math.Max(bottom - (height * 0.3f), foot.Y - height);
            canvas.Polygon([new(foot.X, top), new(foot.X + spread, bottom), new(foot.X, bottom - (height * 0.02f)), new(foot.X - spread, bottom)], colour);
        }
    }

    private static void Lighthouse(SKCanvas canvas, SKPoint foot)
    {
        using var restore = new SKAutoCanvasRestore(canvas);
        canvas.Translate(foot);
        canvas.Scale(LampHeight / 200);
        canvas.Glow(0, 44, 120, 26, 0xC0080C20);
        canvas.Figure("M-25 0 L-15 -178 H15 L25 0Z", 0xFFE9D3C8, 0xFFA99AB2);
        canvas.Figure("M-22.8 -40 L-21 -72 H21 L22.8 -40Z M-18.8 -110 L-17 -142 H17 L18.8 -110Z", 0xFFA65560, 0xFF7C435C);
        canvas.Figure("M-25 0 L-15 -178 H-5 L-8 0Z", 0x50202050);
        canvas.Figure("M-12 -186 V-213 H12 V-186Z", 0xFF8C7C90, 0xFFC9A57E);
        canvas.Figure("M-23 -177 V-186 H23 V-177Z M-18 -212 L0 -232 L18 -212Z M-13 -186 V-213 H-10 V-186Z M10 -186 V-213 H13 V-186Z M-1 -230 V-241 H1 V-230Z", 0xFF1A1B38);
        canvas.Figure("M-1 -86 V-96 Q3 -102 7 -96 V-86Z M-4 0 V-18 Q3 -28 10 -18 V0Z", 0xFFFFCF7A);
        canvas.Figure("M-78 38 L-64 20 L-48 15 L-36 -3 L30 -6 L44 8 L62 14 L82 38 Q0 47 -78 38Z", 0xFF34305A, 0xFF12162F);
        canvas.Figure("M30 -6 L44 8 L62 14 L72 27 L48 19 L34 22 L22 6Z M-36 -3 L-12 -4 L-24 9 L-44 17Z", 0x40E0A090);
    }
}
