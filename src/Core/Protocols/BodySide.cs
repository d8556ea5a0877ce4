namespace AoBci.Core.Protocols;

public enum BodySide
{
    Left,
    Right,
}
