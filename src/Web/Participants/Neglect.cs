namespace AoBci.Web.Participants;

/// <summary>The side that the participant does not notice.</summary>
internal enum Neglect
{
    None,
    Left,
    Right,
}
