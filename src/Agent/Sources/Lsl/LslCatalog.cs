using AoBci.Core;
using AoBci.Core.Messages;

namespace AoBci.Agent.Sources.Lsl;

/// <summary>Keeps track of the LSL streams that can be reached, as they come and go.</summary>
internal sealed class LslCatalog : IStreamCatalog
{
    /// <summary>Begins the source id of a recording that is played over LSL, so that it is not taken for a measurement.</summary>
    public const string ReplayPrefix = "aobci-replay/";

    /// <summary>Begins the source id of an agent's own markers and decisions, which are no input.</summary>
    public const string OutputPrefix = "aobci-output/";

    private const double ForgetAfterSeconds = 5;
    private const int MostStreams = 256;
    private static readonly TimeSpan UpdateInterval = TimeSpan.FromMilliseconds(150);

    private readonly bool _withOutputs;
    private readonly Lock _changing = new();
    private readonly CancellationTokenSource _closing = new();
    private readonly Task _watching = Task.CompletedTask;
    private readonly List<ReconnectingSource> _opened = [];
    private Dictionary<string, LslSender> _senders = [];

    public LslCatalog(bool withOutputs = false)
    {
        _withOutputs = withOutputs;
        try
        {
            LslLibrary.Load();
            _watching = Task.Factory.StartNew(Watch, TaskCreationOptions.LongRunning);
        }
        catch (InputException missing)
        {
            Problem = missing.Message;
        }
    }

    public IReadOnlyList<StreamOffer> Streams { get; private set; } = [];

    public string? Problem { get; private set; }

    public IReadOnlyList<string> OpenStreamIds
    {
        get
        {
            lock (_changing)
            {
                _opened.RemoveAll(source => source.IsDisposed);
                return [.. _opened.Select(source => source.StreamId)];
            }
        }
    }

    public ISource Open(StreamOffer stream, int streamId, SourceContext context)
    {
        var clock = context.Clock;
        var source = new ReconnectingSource(stream, () => Streams, offer => Connect(offer, streamId, clock), clock);
        lock (_changing)
        {
            _opened.Add(source);
        }

        return source;
    }

    public void Dispose()
    {
        _closing.Cancel();
        _watching.Wait();
        _closing.Dispose();
    }

    private LslInlet Connect(StreamOffer stream, int streamId, IClock clock)
    {
        LslInlet inlet;
        lock (_changing)
        {
            if (!_senders.TryGetValue(stream.Id, out var sender))
            {
                throw new InputException(
                    $"The stream {stream.Info.Name} has just gone. Check that its program is still streaming.");
            }

            inlet = sender.CreateInlet(streamId, clock);
        }

        // Outside the lock, since a sender that does not answer takes seconds.
        inlet.Connect();
        return inlet;
    }

    private void Watch()
    {
        var resolver = LslApi.CreateResolver(ForgetAfterSeconds);
        var buffer = new nint[MostStreams];
        while (!_closing.Token.WaitHandle.WaitOne(UpdateInterval))
        {
            var count = Math.Max(0, LslApi.ResolverResults(resolver, buffer, MostStreams));
            var announcements = buffer[..count];
            Update(announcements);
            Array.ForEach(announcements, LslApi.DestroyInfo);
        }

        Update([]);
        LslApi.DestroyResolver(resolver);
    }

    private void Update(nint[] announcements)
    {
        var present = new Dictionary<string, LslSender>();
        foreach (var info in announcements.Where(IsWanted).DistinctBy(LslSender.IdOf))
        {
            var id = LslSender.IdOf(info);
            var sender = _senders.GetValueOrDefault(id) ?? new LslSender(info);
            sender.Update(SystemClock.Instance.Now);
            present[id] = sender;
        }

        var gone = _senders.Values.Except(present.Values).ToList();
        lock (_changing)
        {
            _senders = present;
        }

        gone.ForEach(sender => sender.Dispose());
        var offers = present.Values.Select(sender => sender.Offer).OfType<StreamOffer>();
        Streams = [.. offers.OrderBy(stream => stream.Info.Name, StringComparer.Ordinal)];
        var problems = present.Values.Select(sender => sender.Problem).OfType<string>().Distinct().ToList();
        Problem = problems.Count == 0 ? null : string.Join(' ', problems);
    }

    private bool IsWanted(nint info) =>
        _withOutputs || !LslApi.Text(LslApi.SourceId(info)).StartsWith(OutputPrefix, StringComparison.Ordinal);
}
