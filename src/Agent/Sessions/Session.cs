using AoBci.Agent.Display;
using AoBci.Agent.Outputs;
using AoBci.Agent.Sources;
using AoBci.Core;
using AoBci.Core.Messages;
using AoBci.Core.Recordings;
using AoBci.Core.Recordings.Xdf;
using AoBci.Core.Sessions;

namespace AoBci.Agent.Sessions;

/// <summary>One session from its first sample to its last chunk. Open it and run it on one thread, which the screen belongs to.</summary>
internal sealed class Session : IDisposable
{
    private const double PollSeconds = 0.001;
    private static readonly TimeSpan BatchInterval = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan PulseTick = TimeSpan.FromMilliseconds(5);

    private readonly SessionInputs _inputs;
    private readonly IClock _clock;
    private readonly SessionBus _bus;
    private readonly Acquisition _acquisition;
    private readonly Judging _judging;
    private readonly Outputting? _outputting;
    private readonly FlipLog _flips;
    private readonly TimingFile? _timings;

    /// <exception cref="InputException">The order cannot be carried out on this rig.</exception>
    public Session(SessionOrder order, Rig rig)
        : this(SessionPlan.Of(order, rig), rig)
    {
    }

    /// <summary>Takes an interrupted session up again, in its own file.</summary>
    /// <exception cref="InputException">Its streams are not there.</exception>
    public Session(Interruption past, Rig rig)
        : this(SessionPlan.After(past, rig), rig with { Clock = past.CarryOn(rig.Clock) })
    {
    }

    private Session(SessionPlan plan, Rig rig)
    {
        (_inputs, _clock, _timings) = (new SessionInputs(plan, rig), rig.Clock, rig.Timings);
        try
        {
            File = new SessionFile(rig.PathOf(Manifest.SessionId), rig.Disk, continuing: plan.Past is not null);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            _inputs.Dispose();
            throw new InputException($"{rig.Folder}: the session's file cannot be made there. {fault.Message} Check the folder, its permissions and its free space.", fault);
        }

        _bus = new SessionBus(File, _clock);
        Control = new SessionControl(_bus.Post);
        _acquisition = new Acquisition(_inputs.Sources, _bus, Control, _clock, pausesOnLoss: _inputs.Display is not null);
        _judging = new Judging(Manifest, _bus, Control, _inputs.Probe, _clock);
        _flips = new FlipLog(_bus);
        _outputting = rig is { Trigger: null, Announcer: null }
            ? null
            : new Outputting(Manifest, _bus, Control, _flips, rig);
        Storing = new Storing(File, _bus, Control, rig, pausesOnFault: _inputs.Display is not null);
        if (plan.Past is null)
        {
            PostHeaders(plan.Decoders);
        }
        else
        {
            Control.Guard(() => Recall(plan.Past));
        }
    }

    public SessionManifest Manifest => _inputs.Manifest;

    public SessionFile File { get; }

    public SessionControl Control { get; }

    public Storing Storing { get; }

    /// <summary>Null where the station has no trigger output.</summary>
    public Triggers? Triggers => _outputting?.Triggers;

    /// <summary>Acquisition, decoding, storing and the outputs each get a thread, so that none waits for another or holds up the screen.</summary>
    public void RunInRealTime()
    {
        var workers = new Workers(Control);
        workers.Repeat("Acquire", () =>
        {
            _acquisition.Poll();
            _flips.Post();
            _clock.WaitUntil(_clock.Now + PollSeconds);
        });
        workers.Repeat("Decode", _judging.Listener.Posted, BatchInterval, _judging.Drain);
        workers.Repeat("Store", _bus.EventPosted, BatchInterval, () => Storing.Store(durably: true));
        if (_outputting is { } outputting)
        {
            // A pulse must end with the session, though the disk or a decoder may keep its thread for seconds more.
            workers.Repeat("Output", outputting.Listener.Posted, PulseTick, outputting.Drain, outputting.Dispose);
        }

        Thread.CurrentThread.Priority = ThreadPriority.Highest;
        Control.Guard(() => Lead(afterTick: () => { }));
        workers.Join();
        Finish();
        Storing.StoreAll();
    }

    /// <summary>The same work in turn on one thread, for a virtual clock.</summary>
    public void RunInSteps(Action? afterStep = null)
    {
        Control.Guard(() => Lead(afterTick: () =>
        {
            _acquisition.Poll();
            _flips.Post();
            _judging.Drain();
            _outputting?.Drain();
            Storing.Store(durably: Triggers?.AwaitsLog == true);
            afterStep?.Invoke();
        }));
        Finish();
        File.Store(durably: true);
    }

    public void Dispose()
    {
        _outputting?.Dispose();
        _inputs.Dispose();
        _bus.Dispose();
        File.Dispose();
    }

    private void PostHeaders(IReadOnlyList<LearnedDecoder> earlier)
    {
        _bus.Post(new XdfChunk.Header(SessionStreams.Events, SessionStreams.EventsInfo));
        _bus.Post(_inputs.StartTime, new SessionEvent.Opened(Manifest));
        foreach (var decoder in earlier)
        {
            _bus.Post(new SessionEvent.DecoderLoaded(decoder));
        }

        foreach (var source in _inputs.Sources)
        {
            _bus.Post(source.Header);
        }

        if (_inputs.Display is null)
        {
            _bus.Post(SessionChecks.Beginning(Manifest.Protocol, refreshHz: 0));
        }
        else
        {
            _bus.Post(new XdfChunk.Header(SessionStreams.Markers, SessionStreams.MarkersInfo));
            _bus.Post(new XdfChunk.Header(SessionStreams.Frames, SessionStreams.FramesInfo));
        }
    }

    private void Recall(Interruption past)
    {
        using (var stored = InputFile.Open(File.Path))
        {
            foreach (var chunk in new XdfParser().Read(stored))
            {
                File.Recall(chunk);
                _acquisition.Recall(chunk);
                _judging.Recall(chunk);
            }
        }

        _outputting?.Listener.Chunks.Enqueue(_inputs.Sources[0].Header);
        Triggers?.Recall(past.Progress);
        _judging.EndRecall(past.Progress);
        _bus.Post(new SessionEvent.Continued());
    }

    private void Lead(Action afterTick)
    {
        if (_inputs.Display is { } display)
        {
            var screen = new Screen(display, Control, Triggers, [.. _inputs.Sources.OfType<IScreenWatcher>()], afterTick);
            new Presenter(_inputs, screen, Control, _bus, _flips).Run(_judging.ForScreen, _timings);
            Control.End(SessionOutcome.Completed);
        }

        while (Control.Ending is null)
        {
            _clock.WaitUntil(_clock.Now + 0.02);
            afterTick();
        }
    }

    private void Finish()
    {
        // First, so that no pulse outlasts the session while a decoder is saved.
        _outputting?.Dispose();
        _acquisition.Finish();
        _flips.Post(evenIfFew: true);
        _judging.Finish();
        Control.Guard(() => _outputting?.Drain());
        _bus.Post(Control.Ending!);
        File.AddFooters();
    }
}
