using System.Drawing;
using System.Numerics;

namespace AoBci.Core.Stimuli.Rendering;

/// <summary>The sRGB transfer curve.</summary>
internal static class Srgb
{
    public static float ToLinear(byte code)
    {
        var value = code / 255f;
        return value <= 0.04045f ? value / 12.92f : MathF.Pow((value + 0.055f) / 1.055f, 2.4f);
    }

    public static Color FromLinear(Vector3 light) => Color.FromArgb(Encode(light.X), Encode(light.Y), Encode(light.Z));

    private static byte Encode(float light)
    {
        var value = light <= 0.0031308f ? light * 12.92f : 1.055f * MathF.Pow(light, 1 / 2.4f) - 0.055f;
        return (byte)Math.Clamp(value * 255 + 0.5f, 0, 255);
    }
}
