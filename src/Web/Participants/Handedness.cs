namespace AoBci.Web.Participants;

internal enum Handedness
{
    Right,
    Left,
    Both,
}
