using AoBci.Agent.Stimuli.Rendering;

namespace AoBci.Agent.Stimuli.Hands;

/// <summary>A right hand's movement from rest to its height and back, and the view that shows it best.</summary>
internal sealed record HandCycle(HandPose Rest, HandPose Height, Camera Camera, bool HoldsBall = false)
{
    public Figure FigureAt(int picture, int pictureCount) => HandFigure.Of(Rest.Towards(Height, Progress(picture, pictureCount)), HoldsBall);

    /// <summary>The pace is even, because every change of picture must be seen: easing would stall at the turning points.</summary>
    private static float Progress(int picture, int pictureCount)
    {
        var height = pictureCount / 2;
        return picture <= height ? (float)picture / height : (float)(pictureCount - picture) / (pictureCount - height);
    }
}
