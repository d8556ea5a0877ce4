using System.Runtime.InteropServices;
using AoBci.Core;
using AoBci.Core.Recordings.Xdf;
using AoBci.Core.Signals;

namespace AoBci.Agent.Sources.Lsl;

/// <summary>Receives one LSL stream, with its timestamps untouched and its clock offset measured every few seconds.</summary>
internal sealed class LslInlet : ISource
{
    private const double TimeoutSeconds = 5;
    private const double SecondsBetweenOffsets = 2;
    private const int BufferSeconds = 120;
    private const int SamplesPerPull = 256;
    private const int LostError = -2;

    private readonly nint _inlet;
    private readonly IClock _clock;
    private readonly double[] _timestamps = new double[SamplesPerPull];
    private readonly double[] _values;
    private double _nextOffsetTime = double.NegativeInfinity;

    /// <summary>Nothing is connected before <see cref="Connect"/>.</summary>
    public LslInlet(nint info, XdfChunk.Header header, IClock clock)
    {
        Header = header;
        _clock = clock;
        _values = new double[SamplesPerPull * header.Info.Channels.Count];
        _inlet = Create(info);
    }

    public XdfChunk.Header Header { get; }

    public bool IsLost { get; private set; }

    /// <summary>
    /// liblsl's own recovery stays off, because it would join a stream of the same name from any computer and at any
    /// rate. <see cref="ReconnectingSource"/> does that work.
    /// </summary>
    /// <returns>Zero if liblsl refuses the stream.</returns>
    public static nint Create(nint info) => LslApi.CreateInlet(info, BufferSeconds, chunkSamples: 0, recover: 0);

    /// <exception cref="InputException">The sender does not answer. The inlet is then disposed.</exception>
    public void Connect()
    {
        Require(_inlet != 0);

        // First, because it fails at once if the sender has closed, or another has taken its port.
        LslApi.OpenStream(_inlet, TimeoutSeconds, out var error);
        Require(error == 0);

        // The first measurement takes a while; later ones come from the library's background thread at once.
        LslApi.TimeCorrection(_inlet, TimeoutSeconds, out error);
        Require(error == 0);
    }

    public void Poll(Action<XdfChunk> deliver)
    {
        if (_clock.Now >= _nextOffsetTime)
        {
            MeasureOffset(deliver);
        }

        while ((Header.Info.Format == SampleFormat.Text ? (XdfChunk?)PullText() : PullNumbers()) is { } chunk)
        {
            deliver(chunk);
        }
    }

    public void Dispose() => LslApi.DestroyInlet(_inlet);

    private void MeasureOffset(Action<XdfChunk> deliver)
    {
        var toLslClock = LslApi.TimeCorrection(_inlet, timeoutSeconds: 0, out var error);
        var (lslNow, now) = (LslApi.LocalClock(), _clock.Now);
        if (error == 0)
        {
            deliver(new XdfChunk.ClockOffset(Header.StreamId, lslNow - toLslClock, toLslClock + (now - lslNow)));
            _nextOffsetTime = now + SecondsBetweenOffsets;
        }
    }

    private XdfChunk.Numbers? PullNumbers()
    {
        var count = (int)LslApi.PullNumbers(_inlet, _values, _timestamps, new CULong((uint)_values.Length), new CULong(SamplesPerPull), timeoutSeconds: 0, out var error).Value;
        IsLost |= error == LostError;
        return count == 0 ? null : new(Header.StreamId, _timestamps[..(count / Header.Info.Channels.Count)], _values[..count]);
    }

    private XdfChunk.Texts? PullText()
    {
        var texts = new nint[Header.Info.Channels.Count];
        var timestamp = LslApi.PullTexts(_inlet, texts, texts.Length, timeoutSeconds: 0, out var error);
        IsLost |= error == LostError;

        // The library hands over strings to free even when there is no sample.
        var values = Array.ConvertAll(texts, LslApi.TakeText);
        return timestamp == 0 ? null : new(Header.StreamId, [timestamp], values);
    }

    private void Require(bool answered)
    {
        if (!answered)
        {
            Dispose();
            throw new InputException(
                $"The LSL stream {Header.Info.Name} is announced but does not answer. "
                + "Check that its program is still running and that no firewall blocks it.");
        }
    }
}
