namespace AoBci.Core.Protocols;

/// <summary>The short spelling of a <see cref="Stimulus"/> that is a hand.</summary>
/// <param name="FramesPerPicture">N on a 60 Hz screen.</param>
/// <param name="Cue">The letter that stands in its place during the cue.</param>
/// <param name="X">Its centre, as a share of the screen's width from the left.</param>
/// <param name="Y">Its centre, as a share of the screen's height from the top.</param>
public sealed record HandStimulus(HandMovement Movement, int PicturesPerCycle, int FramesPerPicture, string Cue, double X, double Y)
{
    public const double DesignRefreshHz = Stimulus.DesignRefreshHz;

    /// <summary>The N that comes closest to the designed picture rate on another screen.</summary>
    public int FramesPerPictureAt(double refreshHz) => Math.Max(1, (int)Math.Round(FramesPerPicture * refreshHz / DesignRefreshHz));

    public double PictureRateHzAt(double refreshHz) => refreshHz / FramesPerPictureAt(refreshHz);
}
