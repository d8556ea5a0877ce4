using AoBci.Core.Decoding.Visual;
using AoBci.Core.Protocols;
using AoBci.Core.Sessions.Judges;
using AoBci.Core.Signals;

namespace AoBci.Core.Sessions;

/// <summary>Whether a protocol can run on a given amplifier and screen, found out before the patient starts.</summary>
public static class SessionChecks
{
    /// <exception cref="InputException">A channel is missing, or the stream cannot carry the protocol's frequencies.</exception>
    public static void CheckStream(Protocol protocol, StreamInfo stream, Montage montage)
    {
        if (!stream.CarriesSignal)
        {
            throw new InputException($"The stream {stream.Name} carries no regularly sampled signal. Choose the amplifier's EEG stream.");
        }

        var factory = new JudgeFactory(protocol, TargetsAt(protocol, HandStimulus.DesignRefreshHz), montage.Pick(stream, protocol.Decoding.Channels), stream.NominalRateHz, montage.MainsHz);
        foreach (var decoder in protocol.Blocks.Select(block => block.Decoder).OfType<string>().Distinct())
        {
            factory.Create(decoder, saved: null, _ => { });
        }
    }

    /// <param name="saved">The names of the decoders that earlier sessions left.</param>
    /// <exception cref="InputException">A block counts on one that is not among them.</exception>
    public static void CheckSaved(Protocol protocol, IEnumerable<string> saved)
    {
        if (protocol.Blocks.Where(block => block.UsesSaved).Select(block => block.Decoder).Except(saved).FirstOrDefault() is { } missing)
        {
            throw new InputException($"The protocol uses a saved {missing} decoder, and this participant has none for these targets, channels and settings. Run a protocol that calibrates first.");
        }
    }

    /// <summary>The targets with the frequencies that a screen of this refresh rate really shows.</summary>
    /// <exception cref="InputException">Two would play at the same rate there.</exception>
    public static IReadOnlyList<VisualTarget> TargetsAt(Protocol protocol, double refreshHz)
    {
        if (protocol.FollowsMarkers)
        {
            return [.. protocol.Targets.Select(target => new VisualTarget(target.Marker, target.FrequenciesHz ?? [], target.PhaseDegrees))];
        }

        var clash = protocol.Targets.GroupBy(target => target.Hand!.FramesPerPictureAt(refreshHz)).FirstOrDefault(targets => targets.Count() > 1);
        return clash is null
            ? [.. protocol.Targets.Select(target => new VisualTarget(target.Marker, [target.Hand!.PictureRateHzAt(refreshHz)]))]
            : throw new InputException($"On a {refreshHz:0.#} Hz screen, {string.Join(" and ", clash)} would play at the same rate. Set the screen to 60 Hz or more.");
    }
}
