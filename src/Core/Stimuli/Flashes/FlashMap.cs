using System.Drawing;
using System.Numerics;
using AoBci.Core.Protocols;
using AoBci.Core.Stimuli.Rendering;

namespace AoBci.Core.Stimuli.Flashes;

/// <summary>Which spots of a playing stimulus flash more than three times in some second. It holds at any size on the screen.</summary>
internal sealed class FlashMap
{
    private static readonly float[] Linear = [.. Enumerable.Range(0, 256).Select(code => Srgb.ToLinear((byte)code))];

    private readonly bool[] _general;
    private readonly bool[] _red;
    private readonly int _spots;

    /// <param name="pictures">Its M square pictures. Each pixel is one spot, so they should be small.</param>
    /// <param name="flicker">Its ground is taken to be white and black, the worst that it can be.</param>
    public FlashMap(IReadOnlyList<Picture> pictures, Stimulus stimulus, Flicker? flicker, double refreshHz = Stimulus.DesignRefreshHz)
    {
        // A whole cycle and two seconds more, so that the jump from the last picture to the first is inside a counted second.
        var frameCount = (int)(refreshHz * ((1 / stimulus.CycleHzAt(refreshHz)) + 2));
        (int Picture, Color Ground) ShownAt(int frame) =>
            (stimulus.PictureAt(frame, refreshHz), flicker is null ? DrawnStimuli.Background : flicker.IsLightAt(frame, refreshHz) ? Color.White : Color.Black);
        int[] changes = [.. Enumerable.Range(0, frameCount).Where(frame => frame == 0 || ShownAt(frame) != ShownAt(frame - 1))];
        (byte[] Rgba, Vector3 Ground)[] steps = [.. changes.Select(ShownAt).Select(shown => (pictures[shown.Picture].Rgba, new Vector3(shown.Ground.R, shown.Ground.G, shown.Ground.B)))];

        var pixels = pictures[0].Width;
        var margin = flicker is null ? 0 : (int)Math.Ceiling(pixels * (StageLayout.GroundScale - 1) / 2);
        _spots = pixels + (2 * margin);
        (_general, _red, Scale) = (new bool[_spots * _spots], new bool[_spots * _spots], (double)_spots / pixels);

        var (history, fastest, widest) = (new SpotHistory(changes, refreshHz), 0f, 0f);
        for (var spot = 0; spot < _general.Length; spot++)
        {
            var (x, y) = ((spot % _spots) - margin, (spot / _spots) - margin);
            var inside = x >= 0 && x < pixels && y >= 0 && y < pixels;
            for (var step = 0; step < steps.Length; step++)
            {
                history.Colours[step] = Light(inside ? steps[step].Rgba.AsSpan(4 * ((y * pixels) + x), 4) : [0, 0, 0, 0], steps[step].Ground);
            }

            var ((general, range), red) = (history.GeneralFlashes(), history.RedFlashes());
            (_general[spot], _red[spot]) = (general > FlashReport.MostFlashesPerSecond, red > FlashReport.MostFlashesPerSecond);
            (fastest, widest) = (Math.Max(fastest, Math.Max(general, red)), Math.Max(widest, range));
        }

        Figures = new FlashReport(fastest, widest, 0, 0)
        {
            FlickerHz = flicker is { Flashes: true } ? flicker.HzAt(refreshHz) : null,
            HasCheckerboard = stimulus.Kind == StimulusKind.Checkerboard,
        };
    }

    /// <summary>The map's side over the stimulus's: more than 1 where a ground shows round it.</summary>
    public double Scale { get; }

    /// <summary>All but the areas, which depend on its size.</summary>
    public FlashReport Figures { get; }

    /// <summary>At a point given as shares of the map's side, from its top left.</summary>
    public bool FlashesAt(double x, double y, bool red) => x is >= 0 and < 1 && y is >= 0 and < 1 && (red ? _red : _general)[((int)(y * _spots) * _spots) + (int)(x * _spots)];

    // Screens blend the stored codes, not the light.
    private static Vector3 Light(ReadOnlySpan<byte> rgba, Vector3 ground)
    {
        var codes = Vector3.Lerp(ground, new Vector3(rgba[0], rgba[1], rgba[2]), rgba[3] / 255f) + new Vector3(0.5f);
        return new Vector3(Linear[(int)codes.X], Linear[(int)codes.Y], Linear[(int)codes.Z]);
    }
}
