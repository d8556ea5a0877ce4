namespace AoBci.Core.Signals;

/// <summary>A stream's channel under the name and unit that the clinician gave it.</summary>
/// <param name="Label">Empty if neither the stream nor the montage names it.</param>
/// <param name="Scale">Turns a raw value into <paramref name="Unit"/>.</param>
public sealed record MappedChannel(int Index, string Label, ChannelKind Kind, string Unit, double Scale)
{
    public string DisplayName => Label.Length > 0 ? Label : $"#{Index + 1}";
}
