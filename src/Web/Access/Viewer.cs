namespace AoBci.Web.Access;

/// <summary>Whoever is signed in. The layout cascades it.</summary>
/// <param name="Everywhere">Whether they belong to every study and site, and also see participants who are in no study.</param>
internal sealed record Viewer(string Name, Roles Roles, bool Everywhere);
