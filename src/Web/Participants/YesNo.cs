namespace AoBci.Web.Participants;

internal enum YesNo
{
    No,
    Yes,
}
