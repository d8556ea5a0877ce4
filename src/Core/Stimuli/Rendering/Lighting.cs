using System.Numerics;

namespace AoBci.Core.Stimuli.Rendering;

/// <summary>A portrait studio that moves with the camera: a warm key lamp, a soft fill and a cool rim.</summary>
internal sealed class Lighting(Camera camera)
{
    private static readonly Vector3 KeyColour = new(1.02f, 0.99f, 0.94f);
    private static readonly Vector3 FillColour = new(0.34f, 0.34f, 0.37f);
    private static readonly Vector3 RimColour = new(0.30f, 0.38f, 0.48f);

    private readonly Vector3 toFill = Toward(camera, 0.45f, -0.05f, 0.9f);
    private readonly Vector3 toRim = Toward(camera, 0.85f, 0.3f, -0.5f);

    public Vector3 ToKey { get; } = Toward(camera, -0.50f, 0.42f, 0.78f);

    /// <summary>The light that leaves a surface for the eye, in linear RGB.</summary>
    public Vector3 Shade(in Material material, Vector3 normal, Vector3 toEye, float keyShare, float openness)
    {
        // Red light travels furthest in flesh, so it wraps further round a form and further into shadows and folds.
        var wrap = material.Scatter * 0.5f;
        var facing = Vector3.Dot(normal, ToKey);
        var wrapped = Vector3.Max((new Vector3(facing) + wrap) / (Vector3.One + wrap), Vector3.Zero);
        var lit = Vector3.Lerp(Bled(keyShare, material.Scatter * 0.7f), Vector3.One, material.Scatter * 0.17f);
        var key = KeyColour * wrapped * Vector3.SquareRoot(wrapped) * lit;

        var open = Bled(openness * openness, material.Scatter) + material.Scatter * (0.25f * (1 - openness));
        var fill = FillColour * (0.3f + 0.7f * MathF.Max(Vector3.Dot(normal, toFill), 0));
        var rim = RimColour * MathF.Max(Vector3.Dot(normal, toRim), 0) * openness;
        var diffuse = material.Colour * (key * Vector3.Lerp(open, Vector3.One, 0.6f) + (fill + rim) * open);

        var sharpness = 8 + 70 * material.Gloss * material.Gloss;
        var mirrored = MathF.Max(Vector3.Dot(normal, Vector3.Normalize(ToKey + toEye)), 0);
        var highlight = MathF.Pow(mirrored, sharpness) * material.Gloss * 0.2f * keyShare * Ramp.Smooth(0, 0.3f, facing);
        var grazing = 1 - MathF.Max(Vector3.Dot(normal, toEye), 0);
        return diffuse + KeyColour * highlight + (rim * 0.4f + key * 0.15f) * (grazing * grazing * grazing * openness);
    }

    private static Vector3 Bled(float share, Vector3 scatter) => Vector3.Lerp(new(share), new(MathF.Sqrt(share)), scatter);

    private static Vector3 Toward(Camera camera, float right, float up, float front) =>
        Vector3.Normalize(camera.Frame.Direction(new(camera.LitFromRight ? -right : right, up, front)));
}
