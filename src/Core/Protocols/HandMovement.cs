namespace AoBci.Core.Protocols;

public enum HandMovement
{
    IndexFinger,
    Thumb,
    Grasp,
    BallGrasp,
}
