using AoBci.Agent.Stimuli;
using AoBci.Core.Recordings.Xdf;
using AoBci.Core.Signals;

namespace AoBci.Agent.Sources.Simulation;

/// <summary>A stream whose samples are made as the clock reaches them.</summary>
internal abstract class SimulatedSource(int streamId, StreamInfo info, SourceContext context) : ISource, IScreenWatcher
{
    private const double ChunkSeconds = 0.02;

    private long _sample;

    public XdfChunk.Header Header { get; } = new(streamId, info);

    public abstract void See(ReadOnlySpan<Sprite> sprites, double flipTime);

    public void Poll(Action<XdfChunk> deliver)
    {
        var (rows, width) = ((int)Math.Ceiling(ChunkSeconds * info.NominalRateHz), info.Channels.Count);
        while (TimeOf(_sample + rows - 1) <= context.Clock.Now)
        {
            var (timestamps, values) = (new double[rows], new double[rows * width]);
            for (var row = 0; row < rows; row++)
            {
                timestamps[row] = TimeOf(_sample++);
                Generate(timestamps[row], values.AsSpan(row * width, width));
            }

            // Rounded as the file will store it, so that decoding the file gives the live decisions.
            foreach (ref var value in values.AsSpan())
            {
                value = (float)value;
            }

            deliver(new XdfChunk.Numbers(Header.StreamId, timestamps, values));
        }
    }

    public void Dispose()
    {
    }

    /// <summary>Of unit variance.</summary>
    protected static double White(Random random) => Math.Sqrt(12) * (random.NextDouble() - 0.5);

    protected abstract void Generate(double time, Span<double> microvolts);

    private double TimeOf(long sample) => context.StartTime + (sample / info.NominalRateHz);
}
