namespace AoBci.Core.Signals;

/// <summary>A channel as its stream declares it. Whatever the stream leaves unsaid is empty.</summary>
public sealed record StreamChannel(string Label, string Unit = "", string Type = "");
