using System.Collections.Concurrent;
using AoBci.Agent;
using AoBci.Agent.Sources;
using AoBci.Agent.Sources.Lsl;
using AoBci.Agent.Sources.Simulation;
using AoBci.Core.Recordings.Xdf;
using AoBci.Core.Signals;

namespace AoBci.Benchmarks.Loop;

/// <summary>Publishes simulated EEG and markers over LSL, and notes when each chunk left.</summary>
internal sealed class Amplifier : IDisposable
{
    public static readonly string[] Markers = ["a", "b", "c", "d"];

    private static readonly SystemClock Clock = SystemClock.Instance;

    private readonly ConcurrentQueue<(double LastSample, double Sent)> _chunks = new();
    private readonly Thread _sending;
    private volatile bool _stopping;

    public Amplifier() => (_sending = new Thread(Send)).Start();

    /// <summary>A trial starts with every so many chunks of 20 samples, so each window also ends with a chunk.</summary>
    public int ChunksPerTrial { get; set; } = 10;

    public double SentAt(double sampleTime) => _chunks.MinBy(chunk => Math.Abs(chunk.LastSample - sampleTime)).Sent;

    public void Dispose()
    {
        _stopping = true;
        _sending.Join();
    }

    private void Send()
    {
        using var participant = new SimulatedParticipant(0, new SourceContext(Clock, Clock.Now, Seed: 1, MainsHz: 50), responds: false, SimulatedCatalog.UsualRateHz);
        using LslOutlet eeg = new(SimulatedCatalog.Stream.Info, "benchmark-eeg", Clock), markers = new(new("Cues", "Markers", 0, SampleFormat.Text, [new("")]), "benchmark-cues", Clock);
        var trial = 0;
        while (!_stopping)
        {
            participant.Poll(chunk =>
            {
                var timestamps = ((XdfChunk.Numbers)chunk).Timestamps;
                _chunks.Enqueue((timestamps[^1], Clock.Now));
                eeg.Push(chunk);
                if (_chunks.Count % ChunksPerTrial == 0)
                {
                    markers.Push(new XdfChunk.Texts(0, [timestamps[0]], [Markers[trial++ % Markers.Length]]));
                }
            });
            Thread.Sleep(5);
        }
    }
}
