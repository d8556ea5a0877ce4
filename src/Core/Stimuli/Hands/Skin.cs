using System.Numerics;
using AoBci.Core.Stimuli.Rendering;

namespace AoBci.Core.Stimuli.Hands;

/// <summary>A warm mid tone, and the tints by which it varies.</summary>
internal static class Skin
{
    public static Material Material => new(new(0.58f, 0.335f, 0.228f), Gloss: 0.3f, Scatter: new(0.9f, 0.45f, 0.3f));

    /// <summary>Where blood lies near the surface.</summary>
    public static Vector3 Flush => new(0.99f, 0.86f, 0.88f);

    /// <summary>At the bottom of a crease.</summary>
    public static Vector3 Fold => new(0.80f, 0.66f, 0.64f);
}
