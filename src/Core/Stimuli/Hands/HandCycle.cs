using AoBci.Core.Stimuli.Rendering;

namespace AoBci.Core.Stimuli.Hands;

/// <summary>A right hand's movement from rest, at a progress of 0, to its height at 1, and the view that shows it best.</summary>
internal sealed record HandCycle(HandPose Rest, HandPose Height, Camera View)
{
    public bool HoldsBall { get; init; }

    /// <summary>The thumb's progress is raised to this power, so that it waits for the fingers that it will close over.</summary>
    public float ThumbLag { get; init; } = 1;

    /// <summary>The share by which the hand grows as it comes nearer, making up for some of the area that it loses in closing.</summary>
    public float Approach { get; init; }

    /// <summary>The pace is even, because every change of picture must be seen: easing would stall at the turning points.</summary>
    public static float Progress(int picture, int pictureCount)
    {
        var height = pictureCount / 2;
        return picture <= height ? (float)picture / height : (float)(pictureCount - picture) / (pictureCount - height);
    }

    public Figure FigureAt(float progress)
    {
        var thumb = Rest.Thumb.Towards(Height.Thumb, MathF.Pow(progress, ThumbLag));
        return HandFigure.Of(Rest.Towards(Height, progress) with { Thumb = thumb }, HoldsBall);
    }

    /// <summary>The wrist keeps its place in the picture throughout.</summary>
    public Camera CameraAt(float progress)
    {
        var scale = 1 + Approach * progress;
        return new Camera(View.Frame with { Origin = View.Frame.Origin / scale }, View.Width / scale, View.Distance / scale);
    }
}
