using AoBci.Core.Messages;

namespace AoBci.Agent.Sources.Simulation;

/// <param name="responds">False for a participant whose EEG ignores the screen.</param>
internal sealed class SimulatedCatalog(bool responds = true) : IStreamCatalog
{
    public static StreamOffer Stream { get; } = new("simulated", SourceKind.Simulated, "", SimulatedParticipant.Info);

    public IReadOnlyList<StreamOffer> Streams { get; } = [Stream];

    public ISource Open(StreamOffer stream, int streamId, SourceContext context) => new SimulatedParticipant(streamId, context, responds);

    public void Dispose()
    {
    }
}
