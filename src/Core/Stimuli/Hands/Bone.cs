using System.Numerics;
using AoBci.Core.Stimuli.Rendering;

namespace AoBci.Core.Stimuli.Hands;

/// <summary>A bone that runs along +Y from the joint it turns on, with the back of the hand towards +Z.</summary>
internal readonly record struct Bone(Frame Frame, float Length)
{
    public Vector3 Start => Frame.Origin;

    public Vector3 End => Along(1);

    public Vector3 Along(float share, float x = 0, float z = 0) => Frame.At(x, Length * share, z);

    public Bone Next(float flexionDegrees, float length) => new(Frame.Moved(0, Length, 0).TurnedAboutX(-flexionDegrees), length);
}
