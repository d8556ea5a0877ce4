namespace AoBci.Web.Clinical;

/// <param name="Seconds">Into the session; null if it was written afterwards.</param>
/// <param name="Heading">What the note did, such as signing off; null for a plain one.</param>
internal sealed record NoteLine(DateTime At, double? Seconds, string Author, string? Heading, string Text);
