using SkiaSharp;

namespace AoBci.Agent.Stimuli.Game;

/// <summary>The gold, the boat that carries it, and the lights along its way. Each is drawn round the origin, within 100 units of it.</summary>
internal static class Treasure
{
    public const int Steps = 29;

    private const int MostCoins = 45;

    /// <summary>The hoard grows fastest at first, so that even a little gold shows.</summary>
    public static int StepOf(int gold) => Math.Min((int)Math.Ceiling(2 * Math.Sqrt(Math.Max(gold, 0))), Steps - 1);

    public static void Coin(SKCanvas canvas)
    {
        canvas.Oval(0, 0, 96, 96, 0xFFFFE9A0, 0xFFC9821E);
        canvas.Oval(0, 0, 74, 74, 0xFFD99526, 0xFFF8CB55);
        Star(canvas, 52, 0xFFFFF3C0, 0xFFFFDD7A);
    }

    public static void Medal(SKCanvas canvas)
    {
        canvas.Figure("M-34 20 L-52 92 L-26 80 L-10 98 L4 30Z M34 20 L52 92 L26 80 L10 98 L-4 30Z", 0xFF3F5FB0, 0xFF6F93E0);
        canvas.Oval(0, -22, 66, 66, 0xFFFFE9A0, 0xFFC9821E);
        canvas.Oval(0, -22, 53, 53, 0xFF2A3568, 0xFF1A2148);
        canvas.Translate(0, -22);
        Star(canvas, 42, 0xFFFFF3C0, 0xFFF2B440);
    }

    public static void Hoard(SKCanvas canvas, int step)
    {
        canvas.Figure("M-70 22 L-62 -34 Q0 -52 62 -34 L70 22Z", 0xFF7A4A2C, 0xFF4A2A1C);
        canvas.Figure("M-60 22 L-54 -26 Q0 -41 54 -26 L60 22Z", 0xFF2A1820, 0xFF3A2020);
        canvas.Glow(0, 0, 100, 92, ((uint)(170 * step / Steps) << 24) | 0xFFC860);
        Pile(canvas, step, bottom: 16, coin: 13.5f);
        canvas.Box(new(-76, 22, 76, 84), 7, 0xFF95592F, 0xFF55301C);
        canvas.Figure("M-76 46 H76 V48 H-76Z M-76 64 H76 V66 H-76Z", 0x50200F08);
        canvas.Figure("M-79 20 H79 V30 H-79Z M-58 30 H-46 V84 H-58Z M46 30 H58 V84 H46Z M-11 30 H11 V50 L0 58 L-11 50Z", 0xFFE2B258, 0xFF9A6A26);
        canvas.Oval(0, 42, 3.5f, 5, 0xFF3A2010);
    }

    /// <summary>Its waterline is 62 units down.</summary>
    public static void Boat(SKCanvas canvas, int step)
    {
        canvas.Glow(0, 68, 98, 15, 0xD0060A1C);
        canvas.Glow(6, 80, 44, 16, 0x50F6D8BC);
        canvas.Figure("M10 -96 H13 V44 H10Z M-62 14 H12 V17 H-62Z", 0xFF3A2630);
        canvas.Figure("M8 -86 Q-42 -44 -60 12 H8 Q0 -36 8 -86Z", 0xFFFFEBD2, 0xFFD9AFA6);
        canvas.Figure("M16 -76 Q62 -30 78 26 Q46 18 18 24 Q30 -24 16 -76Z", 0xFFFFD9A8, 0xFFE8956E);
        canvas.Figure("M10 -97 L-12 -92 L10 -87Z", 0xFFE0705E);
        canvas.Save();
        canvas.Translate(-26, 0);
        Pile(canvas, step, bottom: 38, coin: 5.5f);
        canvas.Restore();
        canvas.Figure("M-78 37 Q0 47 88 31 Q74 58 54 65 H-60 Q-74 54 -78 37Z", 0xFFA2603A, 0xFF3E2428);
        canvas.Figure("M-78 37 Q0 47 88 31 L86 36 Q0 52 -77 42Z", 0xFFEBC48A);
        canvas.Glow(0, 66, 92, 3, 0xB0F2D2C0);
    }

    public static void Lantern(SKCanvas canvas, bool lit)
    {
        if (lit)
        {
            canvas.Glow(0, 0, 100, 100, 0xA0FFB050);
            canvas.Glow(0, 56, 34, 44, 0xB0FFC070);
        }

        canvas.Box(new(-19, -26, 19, 24), 9, lit ? [0xFFFFB65C, 0xFFFFF2C4] : [0xFF4A5080, 0xFF383E68]);
        canvas.Box(new(-25, 22, 25, 30), 3, 0xFF2C2238);
    }

    public static void Beacon(SKCanvas canvas)
    {
        canvas.Glow(0, 0, 100, 100, 0xC0FFD890);
        canvas.Glow(0, 0, 100, 12, 0xFFFFEFC0);
        canvas.Glow(0, 0, 26, 26, 0xFFFFFFF0);
    }

    public static void Spark(SKCanvas canvas)
    {
        canvas.Glow(0, 0, 100, 100, 0x90FFC860);
        canvas.Figure("M0 -80 Q8 -8 80 0 Q8 8 0 80 Q-8 8 -80 0 Q-8 -8 0 -80Z", 0xFFFFF0BE);
    }

    /// <summary>Coins heap up from the middle: each lands on the lowest free place, counting distance from the middle as height.</summary>
    private static void Pile(SKCanvas canvas, int step, float bottom, float coin)
    {
        var places = from row in Enumerable.Range(0, 9) from column in Enumerable.Range(0, 9 - row) select (Row: row, Column: column - ((8 - row) / 2f));
        var count = (int)Math.Ceiling((double)MostCoins * step / (Steps - 1));
        foreach (var (row, column) in places.OrderBy(place => place.Row + (1.3f * Math.Abs(place.Column))).Take(count).OrderByDescending(place => place.Row))
        {
            var (x, y) = (column * coin * 1.08f, bottom - (row * coin * 0.62f));
            using var restore = new SKAutoCanvasRestore(canvas);
            canvas.RotateDegrees(50 * (Landscape.Scatter((int)(2 * column), row) - 0.5f), x, y);
            canvas.Oval(x, y + (0.2f * coin), coin, 0.62f * coin, 0xFFA8691A);
            canvas.Oval(x, y, coin, 0.6f * coin, 0xFFFFEDA8, 0xFFEDB23C);
            canvas.Oval(x, y, 0.62f * coin, 0.34f * coin, 0xFFE6A934, 0xFFFAD870);
        }
    }

    private static void Star(SKCanvas canvas, float radius, params uint[] colours) => canvas.Polygon(
        [.. Enumerable.Range(0, 10).Select(point => SKMatrix.CreateRotationDegrees(36 * point).MapPoint(0, point % 2 == 0 ? -radius : -0.45f * radius))], colours);
}
