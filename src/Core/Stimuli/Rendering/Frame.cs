using System.Numerics;

namespace AoBci.Core.Stimuli.Rendering;

/// <summary>A position and orientation in millimetres. A bone runs from its frame's origin along +Y.</summary>
internal readonly record struct Frame(Vector3 Origin, Vector3 X, Vector3 Y, Vector3 Z)
{
    public static Frame World => new(Vector3.Zero, Vector3.UnitX, Vector3.UnitY, Vector3.UnitZ);

    /// <summary>A frame whose Y axis points at <paramref name="to"/>, with Z as near to <paramref name="up"/> as it can be.</summary>
    public static Frame Between(Vector3 from, Vector3 to, Vector3 up)
    {
        var y = Vector3.Normalize(to - from);
        var x = Vector3.Normalize(Vector3.Cross(y, up));
        return new(from, x, y, Vector3.Cross(x, y));
    }

    public Vector3 At(float x, float y, float z) => Origin + Direction(new(x, y, z));

    public Vector3 Direction(Vector3 local) => X * local.X + Y * local.Y + Z * local.Z;

    public Vector3 ToLocal(Vector3 point)
    {
        var offset = point - Origin;
        return new(Vector3.Dot(offset, X), Vector3.Dot(offset, Y), Vector3.Dot(offset, Z));
    }

    /// <summary>Where a frame that is given within this one lies.</summary>
    public Frame Place(Frame local) => new(Origin + Direction(local.Origin), Direction(local.X), Direction(local.Y), Direction(local.Z));

    /// <summary>The world as it is seen from this frame.</summary>
    public Frame Inverse() => new(ToLocal(Vector3.Zero), new(X.X, Y.X, Z.X), new(X.Y, Y.Y, Z.Y), new(X.Z, Y.Z, Z.Z));

    public Frame Moved(float x, float y, float z) => this with { Origin = At(x, y, z) };

    public Frame TurnedAboutX(float degrees) => Turned(X, degrees);

    public Frame TurnedAboutY(float degrees) => Turned(Y, degrees);

    public Frame TurnedAboutZ(float degrees) => Turned(Z, degrees);

    private Frame Turned(Vector3 axis, float degrees)
    {
        var turn = Quaternion.CreateFromAxisAngle(axis, float.DegreesToRadians(degrees));
        return new(Origin, Vector3.Transform(X, turn), Vector3.Transform(Y, turn), Vector3.Transform(Z, turn));
    }
}
