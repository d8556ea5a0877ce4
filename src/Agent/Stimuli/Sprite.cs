namespace AoBci.Agent.Stimuli;

/// <summary>A picture on the screen, with its centre as shares of the screen's width and height.</summary>
internal readonly record struct Sprite(PictureKey Picture, double X, double Y)
{
    /// <summary>As shares of the screen's width and height; null for the picture's own pixels.</summary>
    public (double Width, double Height)? Size { get; init; }

    public double Opacity { get; init; } = 1;

    public Depiction Depicts { get; init; }

    /// <summary>How far a movement is through its cycle, from 0 to 1.</summary>
    public double Cycle { get; init; }
}
