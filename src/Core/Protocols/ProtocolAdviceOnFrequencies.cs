namespace AoBci.Core.Protocols;

/// <summary>Frequencies that a visual decoder's window cannot tell apart: those less than 1 / window from each other.</summary>
internal static class ProtocolAdviceOnFrequencies
{
    private const int PairsNamed = 4;
    private const int UsualHarmonics = 3;

    public static IEnumerable<ProtocolAdvice> For(Protocol protocol)
    {
        if (protocol.Decoding.Sliding is not null)
        {
            return [];
        }

        var window = $"a window of {protocol.Decoding.WindowSeconds} s tells apart only what is {ResolutionHz(protocol):0.##} Hz apart";
        var designed = Collisions(protocol, Stimulus.DesignRefreshHz);
        List<ProtocolAdvice> advice = [.. designed.Take(PairsNamed).Select(pair => new ProtocolAdvice(FieldOf(protocol, pair.Second), $"{pair.Words}: {window}. Change a rate, or lengthen the window."))];
        if (designed.Count > PairsNamed)
        {
            advice.Add(new("decoding.windowSeconds", $"{designed.Count - PairsNamed} more pairs of targets collide in the same way."));
        }

        foreach (var refreshHz in protocol.FollowsMarkers ? [] : ProtocolAdvice.OtherScreensHz)
        {
            advice.AddRange(Collisions(protocol, refreshHz).ExceptBy(designed.Select(pair => (pair.First, pair.Second)), pair => (pair.First, pair.Second)).Take(1)
                .Select(pair => new ProtocolAdvice(FieldOf(protocol, pair.Second), $"On a {refreshHz} Hz screen, {pair.Words}. Use a 60 or 120 Hz screen, or change a rate.")));
        }

        return [.. advice, .. Mains(protocol).Take(PairsNamed), .. OutsideBand(protocol).Take(PairsNamed)];
    }

    private static double ResolutionHz(Protocol protocol) => 1 / protocol.Decoding.WindowSeconds;

    private static bool Collide(Protocol protocol, double oneHz, double otherHz) => Math.Abs(oneHz - otherHz) < ResolutionHz(protocol) - 1e-9;

    private static string FieldOf(Protocol protocol, int target) =>
        protocol.FollowsMarkers ? $"targets[{target}].frequenciesHz" : $"{PresentationRules.StimulusField(protocol, target)}.framesPerPicture";

    /// <summary>For each pair of targets that a block decides between, the lowest collision. One of its two tones must be decoded.</summary>
    private static List<(int First, int Second, string Words)> Collisions(Protocol protocol, double refreshHz)
    {
        var tones = protocol.DecodedClasses().ToDictionary(target => target, target => TonesOf(protocol, target, refreshHz));
        return
        [
            .. from pair in protocol.Blocks.Where(block => block.IsDecoded).Select(protocol.TargetsOf)
                   .SelectMany(targets => targets.SelectMany(first => targets.Where(second => second > first).Select(second => (first, second)))).Distinct()
               let met = from one in tones[pair.first]
                         from other in tones[pair.second]
                         where (one.Decoded || other.Decoded) && Collide(protocol, one.Hz, other.Hz)
                         orderby one.Hz
                         select $"{one.Words} collides with {other.Words}"
               where met.Any()
               select (pair.first, pair.second, met.First()),
        ];
    }

    private static IEnumerable<ProtocolAdvice> Mains(Protocol protocol) =>
        from target in protocol.DecodedClasses()
        from tone in TonesOf(protocol, target, Stimulus.DesignRefreshHz)
        from mainsHz in (double[])[50, 60]
        where tone.Decoded && Collide(protocol, tone.Hz, mainsHz)
        select new ProtocolAdvice(FieldOf(protocol, target), $"{tone.Words} collides with {mainsHz} Hz mains. Where that is the mains frequency, change the rate or decode fewer harmonics.");

    private static IEnumerable<ProtocolAdvice> OutsideBand(Protocol protocol) =>
        from target in protocol.DecodedClasses()
        from tone in TonesOf(protocol, target, Stimulus.DesignRefreshHz)
        where tone is { Harmonic: 1, Decoded: false }
        select new ProtocolAdvice("decoding.band", $"{tone.Words} lies outside the band {protocol.Decoding.Band}, so it is filtered away. Widen the band, or change the rate.");

    private static List<Tone> TonesOf(Protocol protocol, int index, double refreshHz)
    {
        var (target, plan) = (protocol.Targets[index], protocol.Decoding);
        var stimulus = protocol.FollowsMarkers ? null : target.Shown;
        var harmonics = plan.Harmonics ?? UsualHarmonics;
        List<Tone> tones = [];
        foreach (var (position, hz) in (stimulus?.FrequenciesHzAt(refreshHz) ?? target.FrequenciesHz ?? []).Index())
        {
            var band = stimulus?.Sidebands?[position] ?? new Sideband(1, 0);

            // The brain answers at twice the picture rate even where the decoder does not listen there.
            for (var harmonic = 1; harmonic <= Math.Max(harmonics, band == new Sideband(1, 0) ? 2 : 1); harmonic++)
            {
                var kind = band.Cycles != 0 ? "sideband, " : harmonic * band.Harmonic > 1 ? $"harmonic {harmonic * band.Harmonic}, " : "";
                var passes = plan.Band is null || (harmonic * hz >= plan.Band.LowHz && harmonic * hz <= plan.Band.HighHz);
                tones.Add(new Tone(harmonic * hz, harmonic, harmonic <= harmonics && passes, $"{target} ({kind}{harmonic * hz:0.##} Hz)"));
            }
        }

        return tones;
    }

    private sealed record Tone(double Hz, int Harmonic, bool Decoded, string Words);
}
