namespace AoBci.Web.Clinical;

internal enum Severity
{
    Mild,
    Moderate,
    Severe,
}
