namespace AoBci.Core.Protocols;

/// <param name="Id">Names it in results, whatever language its text is in.</param>
public sealed record Question(string Id, string Text);
