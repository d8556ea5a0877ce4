using System.Runtime.InteropServices;
using AoBci.Core;
using AoBci.Core.Recordings.Xdf;
using AoBci.Core.Signals;

namespace AoBci.Agent.Sources.Lsl;

/// <summary>Publishes one stream over LSL.</summary>
internal sealed class LslOutlet : IDisposable
{
    private const int BufferSeconds = 120;

    private readonly nint _outlet;
    private readonly double _toLslClock;

    /// <param name="sourceId">Lets a receiver find the stream again if this program restarts.</param>
    /// <param name="clock">The clock of the timestamps that will be pushed.</param>
    public LslOutlet(StreamInfo stream, string sourceId, IClock clock)
    {
        LslLibrary.Load();
        var info = LslApi.CreateInfo(stream.Name, stream.Type, stream.Channels.Count, stream.NominalRateHz, (int)stream.Format, sourceId);
        var channels = LslApi.AppendChild(LslApi.Description(info), "channels");
        foreach (var channel in stream.Channels)
        {
            var element = LslApi.AppendChild(channels, "channel");
            LslApi.AppendChildValue(element, "label", channel.Label);
            LslApi.AppendChildValue(element, "unit", channel.Unit);
            LslApi.AppendChildValue(element, "type", channel.Type);
        }

        _outlet = LslApi.CreateOutlet(info, chunkSamples: 0, BufferSeconds);
        LslApi.DestroyInfo(info);
        if (_outlet == 0)
        {
            throw new InputException($"The LSL stream {stream.Name} could not be opened. Close other streaming programs, and check lsl_api.cfg.");
        }

        // The least of several readings, in case the thread is interrupted between the two clocks.
        _toLslClock = Enumerable.Range(0, 5).Min(_ => -clock.Now + LslApi.LocalClock());
    }

    public bool HasListeners => LslApi.HasConsumers(_outlet) != 0;

    public void Push(XdfChunk chunk)
    {
        var error = chunk switch
        {
            XdfChunk.Numbers numbers => LslApi.PushNumbers(
                _outlet, numbers.Values, new CULong((uint)numbers.Values.Length), Array.ConvertAll(numbers.Timestamps, time => time + _toLslClock)),
            XdfChunk.Texts { Timestamps: [var time] } texts => LslApi.PushTexts(_outlet, texts.Values, time + _toLslClock),
            _ => throw new ArgumentException("Only numbers, or one sample of text, can be pushed.", nameof(chunk)),
        };
        if (error < 0)
        {
            throw new IOException($"liblsl refused a sample (error {error}). Start the stream again.");
        }
    }

    public void Dispose() => LslApi.DestroyOutlet(_outlet);
}
