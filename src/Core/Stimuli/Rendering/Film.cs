using System.Drawing;
using System.Numerics;
using System.Runtime.InteropServices;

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

    /// <summary>Dissolves the figure towards the right edge, over a share of the picture's width.</summary>
    public void FadeOutRight(float share)
    {
        for (var at = 0; at < pixels.Length; at++)
        {
            pixels[at] *= Ramp.Smooth(0.01f, share, 1 - (at % size + 0.5f) / size);
        }
    }

    /// <param name="behind">Premultiplied light at a position from (0, 0) at the top left to (1, 1).</param>
    /// <param name="top">The share of the picture's height above which there is none.</param>
    public void Underlay(Func<Vector2, Vector4> behind, float top)
    {
        for (var at = (int)(top * size) * size; at < pixels.Length; at++)
        {
            if (pixels[at].W < 1)
            {
                pixels[at] += behind(new Vector2(at % size + 0.5f, at / size + 0.5f) / size) * (1 - pixels[at].W);
            }
        }
    }

    /// <summary>Brightens or dims the figure until <see cref="MeanLuminance"/> is as given.</summary>
    public void ExposeTo(float meanLuminance)
    {
        var exposure = new Vector4(new Vector3(meanLuminance / MathF.Max(MeanLuminance, 1e-6f)), 1);
        foreach (ref var pixel in pixels.AsSpan())
        {
            pixel *= exposure;
        }
    }

    /// <summary>Lays the figure on a background, which uncovered pixels and the outermost ones match exactly.</summary>
    /// <param name="background">Opaque, or <see cref="Color.Transparent"/> to keep the coverage as alpha.</param>
    public Picture Develop(Color background)
    {
        var behind = new Vector3(Srgb.ToLinear(background.R), Srgb.ToLinear(background.G), Srgb.ToLinear(background.B));

        // Clear pixels are grey, so that a filter which blends them in leaves no bright fringe.
        var bare = background.A == 0 ? Color.FromArgb(0, Color.Gray) : background;
        var rgba = new byte[pixels.Length * 4];
        MemoryMarshal.Cast<byte, int>(rgba.AsSpan()).Fill(BitConverter.ToInt32([bare.R, bare.G, bare.B, bare.A]));
        for (var y = 1; y < size - 1; y++)
        {
            for (var x = 1; x < size - 1; x++)
            {
                var pixel = pixels[y * size + x];
                if (pixel.W > 0)
                {
                    var (light, alpha) = background.A == 0 ? (pixel.AsVector3() / pixel.W, pixel.W) : (pixel.AsVector3() + behind * (1 - pixel.W), 1);
                    var (colour, at) = (Srgb.FromLinear(light), (y * size + x) * 4);
                    (rgba[at], rgba[at + 1], rgba[at + 2], rgba[at + 3]) = (colour.R, colour.G, colour.B, (byte)MathF.Min(alpha * 255 + 0.5f, 255));
                }
            }
        }

        return new Picture(size, size, rgba);
    }
}
