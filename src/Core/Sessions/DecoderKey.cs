using System.Security.Cryptography;
using System.Text;
using AoBci.Core.Protocols;
using AoBci.Core.Signals;

namespace AoBci.Core.Sessions;

public static class DecoderKey
{
    /// <summary>
    /// Equal for two sessions if a decoder that learned in one is fit for the other: the same targets, electrodes, rate and windows.
    /// Keys are stored, so what goes into one may never change.
    /// </summary>
    public static string Of(Protocol protocol, StreamInfo stream, Montage montage)
    {
        var (plan, sliding) = (protocol.Decoding, protocol.Decoding.Sliding);
        object?[] facts =
        [
            .. protocol.Targets.Select(target => $"{target.Marker}:{string.Join(' ', target.FrequenciesHz ?? [])}:{target.PhaseDegrees}:{target.Hand?.FramesPerPicture}:{target.Hand?.Movement}"),
            .. montage.Pick(stream, plan.Channels).Select(channel => ChannelNames.Bare(channel.Label).ToUpperInvariant()),
            Math.Round(stream.NominalRateHz), montage.MainsHz, plan.WindowSeconds, plan.LatencySeconds, plan.Band?.LowHz, plan.Band?.HighHz, plan.Harmonics, plan.SubBands,
            sliding?.Family, sliding?.Cascade, sliding?.FlickerHz,
            .. protocol.Targets.Select(target => target.Stimulus).OfType<Stimulus>().Select(shown =>
                $"{shown.Kind}:{shown.Movement}:{shown.Library}:{shown.PicturesPerCycle}:{shown.FramesPerPicture}:{string.Join(' ', shown.Sidebands?.Select(band => $"{band.Harmonic},{band.Cycles}") ?? [])}"),
            .. protocol.States?.Select(state => $"{state.Marker}:{state.Phase}:{state.FromEmgOnset}") ?? [],
        ];
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', facts))));
    }
}
