using AoBci.Core.Messages;

namespace AoBci.Agent.Sources.Simulation;

/// <param name="responds">False for a participant whose EEG ignores the screen and their own movements.</param>
internal sealed class SimulatedCatalog(bool responds = true, double rateHz = SimulatedCatalog.UsualRateHz) : IStreamCatalog
{
    public const double UsualRateHz = 1000;

    public static StreamOffer Stream { get; } = new("simulated", SourceKind.Simulated, "", SimulatedParticipant.InfoAt(UsualRateHz));

    public static StreamOffer Emg { get; } = new("simulated/emg", SourceKind.Simulated, "", SimulatedMuscles.Info);

    public IReadOnlyList<StreamOffer> Streams { get; } = [Stream with { Info = SimulatedParticipant.InfoAt(rateHz) }, Emg];

    public ISource Open(StreamOffer stream, int streamId, SourceContext context) =>
        stream.Id == Emg.Id ? new SimulatedMuscles(streamId, context) : new SimulatedParticipant(streamId, context, responds, rateHz);

    public void Dispose()
    {
    }
}
