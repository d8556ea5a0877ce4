namespace AoBci.Web.Clinical;

internal enum YesNo
{
    No,
    Yes,
}
