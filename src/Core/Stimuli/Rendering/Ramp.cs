namespace AoBci.Core.Stimuli.Rendering;

internal static class Ramp
{
    /// <summary>Rises from 0 at <paramref name="from"/> to 1 at <paramref name="to"/>, level at both ends.</summary>
    public static float Smooth(float from, float to, float value)
    {
        var share = float.ClampNative((value - from) / (to - from), 0, 1);
        return share * share * (3 - 2 * share);
    }
}
