namespace AoBci.Web.Participants;

internal enum Vision
{
    Normal,
    Corrected,
    FieldLoss,
    Impaired,
}
