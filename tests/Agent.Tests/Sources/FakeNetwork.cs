using System.Collections.Concurrent;
using AoBci.Agent.Sources;
using AoBci.Core;
using AoBci.Core.Messages;
using AoBci.Core.Recordings.Xdf;
using AoBci.Core.Signals;

namespace AoBci.Agent.Tests.Sources;

/// <summary>Senders that a test starts and stops, behind the same reconnection as LSL's.</summary>
internal sealed class FakeNetwork : IStreamCatalog
{
    public static readonly StreamInfo Amplifier =
        new("obci_eeg1", "EEG", 256, SampleFormat.Real32, [new("O1", "microvolts"), new("O2", "microvolts")]);

    private readonly List<Sender> _senders = [];

    public IReadOnlyList<StreamOffer> Streams =>
        [.. _senders.Where(sender => sender.IsListed).Select(sender => sender.Offer)];

    /// <summary>Each of its samples has the sender's number as its value.</summary>
    public Sender Start(StreamInfo info = null, string host = "room-1", string sourceId = "openbcigui")
    {
        var offer = new StreamOffer($"lsl/{Guid.NewGuid()}", SourceKind.Live, host, info ?? Amplifier);
        var sender = new Sender(offer with { SourceId = sourceId }, _senders.Count + 1);
        _senders.Add(sender);
        return sender;
    }

    public ISource Open(StreamOffer stream, int streamId, SourceContext context)
    {
        ISource Connect(StreamOffer offer) =>
            _senders.ToArray().Single(sender => sender.Offer == offer).Connect(streamId, context.Clock);

        return new ReconnectingSource(stream, () => Streams, Connect, context.Clock);
    }

    // The senders are other programs, which outlive any catalog.
    public void Dispose()
    {
    }

    internal sealed class Sender(StreamOffer offer, int number)
    {
        private readonly ConcurrentQueue<Link> _links = [];

        public StreamOffer Offer => offer;

        public int Number => number;

        public bool IsListed { get; set; } = true;

        public bool IsRunning { get; private set; } = true;

        public bool IsSilent { get; set; }

        /// <summary>Connecting waits for this.</summary>
        public Task Answer { get; set; } = Task.CompletedTask;

        public int Connections => _links.Count;

        /// <param name="staysListed">As in the seconds before LSL forgets it.</param>
        public void Stop(bool staysListed = false)
        {
            IsRunning = false;
            IsListed = staysListed;
        }

        /// <summary>The open connections fall silent for ever, without closing.</summary>
        public void DropConnections()
        {
            foreach (var link in _links)
            {
                link.IsDead = true;
            }
        }

        public ISource Connect(int streamId, IClock clock)
        {
            Answer.Wait();
            if (!IsRunning)
            {
                throw new InputException("It does not answer.");
            }

            var link = new Link(this, streamId, clock);
            _links.Enqueue(link);
            return link;
        }
    }

    private sealed class Link(Sender sender, int streamId, IClock clock) : ISource
    {
        private double? _nextSampleTime;

        public XdfChunk.Header Header { get; } = new(streamId, sender.Offer.Info, XmlOf(sender.Offer));

        public bool IsDead { get; set; }

        public bool IsLost => !sender.IsRunning && !IsDead;

        public void Poll(Action<XdfChunk> deliver)
        {
            if (IsDead || !sender.IsRunning || sender.IsSilent || !Header.Info.CarriesSignal)
            {
                _nextSampleTime = null;
                return;
            }

            _nextSampleTime ??= clock.Now;
            while (_nextSampleTime <= clock.Now)
            {
                double[] values = [.. Header.Info.Channels.Select(_ => (double)sender.Number)];
                deliver(new XdfChunk.Numbers(streamId, [_nextSampleTime.Value], values));
                _nextSampleTime += 1 / Header.Info.NominalRateHz;
            }
        }

        public void Dispose() => IsDead = true;

        private static string XmlOf(StreamOffer offer) =>
            StreamXml.Write(offer.Info).Replace("<info>", $"<info><hostname>{offer.Host}</hostname>");
    }
}
