namespace AoBci.Core.Protocols;

/// <summary>Something in a protocol that the rules allow, but that its author may not intend.</summary>
/// <param name="Field">Spelled as in the messages of <see cref="ProtocolRules"/>.</param>
internal sealed record ProtocolAdvice(string Field, string Text)
{
    /// <summary>The common screens on which N is rounded or scaled. At 120 Hz every rate is that of 60 Hz.</summary>
    public static IReadOnlyList<double> OtherScreensHz { get; } = [75, 120, 144];

    /// <param name="protocol">One that keeps the rules.</param>
    /// <param name="stations">The channel labels that each online station's streams declare, by the station's name.</param>
    public static IReadOnlyList<ProtocolAdvice> For(Protocol protocol, IReadOnlyDictionary<string, IReadOnlyList<string>> stations) =>
        [.. ProtocolAdviceOnFrequencies.For(protocol).Concat(ProtocolAdviceOnScreen.For(protocol)).Concat(ProtocolAdviceOnChannels.For(protocol, stations)).DistinctBy(advice => advice.Text)];
}
