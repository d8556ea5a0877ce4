using System.Drawing;
using System.Numerics;

namespace AoBci.Core.Stimuli.Rendering;

/// <summary>A square rendering in linear light, premultiplied by the figure's coverage of each pixel.</summary>
internal sealed class Film(int size, Vector4[] pixels)
{
    private static readonly Vector3 LuminanceWeights = new(0.2126f, 0.7152f, 0.0722f);

    public float MeanLuminance => pixels.Average(pixel => Vector3.Dot(pixel.AsVector3(), LuminanceWeights));

    /// <summary>Dissolves the figure towards the bottom edge, over a share of the picture's height.</summary>
    public void FadeOutBottom(float share)
    {
        for (var y = 0; y < size; y++)
        {
            var opacity = Ramp.Smooth(0.01f, share, 1 - (y + 0.5f) / size);
            foreach (ref var pixel in pixels.AsSpan(y * size, size))
            {
                // Squared, because a fade that is even in linear light seems to end abruptly.
                pixel *= opacity * opacity;
            }
        }
    }

    public void Mirror()
    {
        for (var y = 0; y < size; y++)
        {
            pixels.AsSpan(y * size, size).Reverse();
        }
    }

    /// <summary>Lays the figure on a background, which uncovered pixels and the outermost ones match exactly.</summary>
    /// <param name="meanLuminance">What the exposure brings <see cref="MeanLuminance"/> to.</param>
    public Picture Develop(float meanLuminance, Color background)
    {
        var exposure = meanLuminance / MathF.Max(MeanLuminance, 1e-6f);
        var behind = new Vector3(Srgb.ToLinear(background.R), Srgb.ToLinear(background.G), Srgb.ToLinear(background.B));
        var rgba = new byte[pixels.Length * 4];
        for (var y = 0; y < size; y++)
        {
            for (var x = 0; x < size; x++)
            {
                var pixel = pixels[y * size + x];
                var isBare = pixel.W == 0 || x == 0 || y == 0 || x == size - 1 || y == size - 1;
                var colour = isBare ? background : Srgb.FromLinear(pixel.AsVector3() * exposure + behind * (1 - pixel.W));
                var at = (y * size + x) * 4;
                (rgba[at], rgba[at + 1], rgba[at + 2], rgba[at + 3]) = (colour.R, colour.G, colour.B, byte.MaxValue);
            }
        }

        return new Picture(size, size, rgba);
    }
}
