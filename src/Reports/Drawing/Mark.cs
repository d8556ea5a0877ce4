namespace AoBci.Reports.Drawing;

/// <summary>One thing on a <see cref="Sheet"/>.</summary>
internal abstract record Mark(Colour Colour)
{
    /// <summary>The union of polygons that all wind the same way.</summary>
    public sealed record Area(Colour Colour, IReadOnlyList<(double X, double Y)[]> Polygons) : Mark(Colour);

    public sealed record Stroke(Colour Colour, (double X, double Y)[] Points, double Width, bool Dashed) : Mark(Colour);

    /// <param name="Y">The middle of its height.</param>
    /// <param name="Anchor">The share of its width that lies before its place: 0, 0.5 or 1.</param>
    /// <param name="Upright">Whether it reads from below to above.</param>
    public sealed record Text(Colour Colour, string Words, double X, double Y, double Size, double Anchor, bool Upright) : Mark(Colour)
    {
        /// <summary>From the middle of the height to the baseline.</summary>
        public double Drop => 0.36 * Size;
    }
}
