namespace AoBci.Reports.Drawing;

/// <param name="Role">For the colours that a page's theme may replace: the name of its token.</param>
internal readonly record struct Colour(int Rgb, double Opacity = 1, string? Role = null)
{
    // Okabe and Ito's, which stay apart under every common colour blindness.
    private static readonly int[] Palette = [0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x7F7F7F, 0x8C6D31];
    private static readonly int[] BlueToRed = [0x2166AC, 0x67A9CF, 0xD1E5F0, 0xF7F7F7, 0xFDDBC7, 0xEF8A62, 0xB2182B];
    private static readonly int[] LightToBlue = [0xF7FBFF, 0xC6DBEF, 0x6BAED6, 0x2171B5, 0x08306B];

    public static Colour Ink { get; } = new(0x17262A, Role: "ink");

    public static Colour Quiet { get; } = new(0x566569, Role: "quiet");

    public static Colour Line { get; } = new(0xE0DED5, Role: "line");

    public static Colour Surface { get; } = new(0xFFFFFF, Role: "surface");

    public static Colour Simulated { get; } = new(0x6240B4, Role: "simulated");

    public static Colour OfSeries(int index) => new(Palette[index % Palette.Length]);

    /// <param name="share">From 0 at the scale's low end to 1 at its high end.</param>
    public static Colour OnScale(double share, bool diverging)
    {
        var stops = diverging ? BlueToRed : LightToBlue;
        var position = Math.Clamp(share, 0, 1) * (stops.Length - 1);
        var (low, high) = (stops[(int)position], stops[(int)Math.Ceiling(position)]);
        int Mixed(int shift) => (int)Math.Round(double.Lerp((low >> shift) & 255, (high >> shift) & 255, position % 1)) << shift;
        return new(Mixed(16) | Mixed(8) | Mixed(0));
    }
}
