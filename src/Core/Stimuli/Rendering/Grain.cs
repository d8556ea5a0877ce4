using System.Numerics;

namespace AoBci.Core.Stimuli.Rendering;

/// <summary>The faint mottling and unevenness without which skin looks like plastic.</summary>
internal static class Grain
{
    /// <param name="point">Within <paramref name="frame"/>, which carries the grain as it moves.</param>
    public static void Apply(Vector3 point, in Frame frame, ref Material material, ref Vector3 slope)
    {
        var blotch = Noise(point / 5.5f);
        var pores = Noise(point * new Vector3(0.8f, 1.25f, 0.8f));
        var tint = Vector3.One + new Vector3(0.02f, 0.05f, 0.055f) * blotch.W + new Vector3(0.025f, 0.04f, 0.045f) * pores.W;
        material = material with { Colour = material.Colour * Vector3.Lerp(Vector3.One, tint, material.Scatter.X) };
        slope += frame.Direction(pores.AsVector3() * 0.05f + blotch.AsVector3() * 0.025f) * MathF.Max(1 - material.Gloss, 0);
    }

    /// <summary>Four independent smooth noises between -1 and 1.</summary>
    private static Vector4 Noise(Vector3 point)
    {
        var cell = Vector3.Round(point, MidpointRounding.ToNegativeInfinity);
        var share = point - cell;
        share *= share * (new Vector3(3) - 2 * share);
        var (x, y, z) = ((int)cell.X, (int)cell.Y, (int)cell.Z);
        return Vector4.Lerp(Plane(z), Plane(z + 1), share.Z) / 127.5f - Vector4.One;

        Vector4 Plane(int k) => Vector4.Lerp(
            Vector4.Lerp(Hash(x, y, k), Hash(x + 1, y, k), share.X),
            Vector4.Lerp(Hash(x, y + 1, k), Hash(x + 1, y + 1, k), share.X),
            share.Y);
    }

    private static Vector4 Hash(int x, int y, int z)
    {
        var bits = (uint)(x + 1009 * y + 1000003 * z) * 2654435761u;
        bits = (bits ^ (bits >> 15)) * 2654435761u;
        bits ^= bits >> 14;
        return new((int)(bits & 255), (int)(bits >> 8 & 255), (int)(bits >> 16 & 255), (int)(bits >> 24));
    }
}
