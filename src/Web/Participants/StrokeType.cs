namespace AoBci.Web.Participants;

internal enum StrokeType
{
    Ischaemic,
    Haemorrhagic,

    /// <summary>A healthy volunteer.</summary>
    NoStroke,
}
