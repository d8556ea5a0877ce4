using System.Runtime.CompilerServices;
using AoBci.Core;
using AoBci.Core.Messages;
using AoBci.Core.Signals;

namespace AoBci.Agent.Sessions;

/// <summary>A rig that runs one session at a time, whether or not a server is listening.</summary>
/// <param name="say">Takes a line for the person at the station.</param>
internal sealed class Station(Rig rig, Action<string> say) : IAsyncDisposable
{
    private const string WindowKeys =
        "On the patient's screen, Escape pauses, Enter resumes, and Q while paused stops. These keys work only while "
        + "that window has the keyboard: click on it first. In a browser, use the session's page.";

    private const string NoWindowKeys =
        "This session has no patient's window, and so no stop keys. Pause or stop it on its page in a browser.";

    private readonly Lock _previewing = new();
    private readonly Lock _opening = new();
    private readonly Lock _queuingLine = new();
    private SignalPreview? _preview;
    private StrongBox<Guid>? _recording;
    private volatile Session? _session;
    private volatile string? _lastFault;
    private Task _saying = Task.CompletedTask;
    private bool _isShutDown;

    /// <summary>A session has started or ended, or its file has grown.</summary>
    public event Action? Changed;

    public Rig Rig => rig;

    public Session? Session => _session;

    /// <summary>The session whose file may still grow, from before that file exists until it is closed.</summary>
    public Guid? Recording => Volatile.Read(ref _recording)?.Value;

    /// <summary>Ends when no session is running.</summary>
    public Task Idle { get; private set; } = Task.CompletedTask;

    /// <summary>What cannot wait for a session's file, or could not be written into it.</summary>
    public IEnumerable<string> Problems => new[]
    {
        _lastFault,
        _session?.Storing.Problem ?? rig.Disk.Warning(rig.Folder),
        rig.AllowsNoVsync ? ScreenRules.AllowNoVsyncWarning : null,
    }.OfType<string>();

    private static InputException Busy => new("This station is running a session. Stop that one first.");

    /// <exception cref="InputException">The station is busy, or cannot carry out the order.</exception>
    public Task StartAsync(SessionOrder order) => OpenAsync(order.SessionId, () => new Session(order, rig));

    /// <exception cref="InputException">The station is busy, or the session cannot go on.</exception>
    public Task ContinueAsync(Guid sessionId) => OpenAsync(sessionId, () => new Session(Interruption.Read(rig.PathOf(sessionId)), rig));

    public void Control(Guid sessionId, SessionCommand command)
    {
        var control = ControlOf(sessionId);
        switch (command)
        {
            case SessionCommand.Pause:
                control.Pause("Paused from a browser.");
                break;
            case SessionCommand.Resume:
                if (control.Resume() is { } obstacle)
                {
                    throw new InputException(obstacle);
                }

                break;
            case SessionCommand.Stop:
                control.End(SessionOutcome.Stopped, "Stopped from a browser.");
                break;
        }
    }

    /// <summary>Pauses the session, and lets nobody resume it until the hold is lifted with null.</summary>
    public void Hold(Guid sessionId, string? reason) => ControlOf(sessionId).SetInterlock(AlarmKind.Hold, reason);

    public SignalReport CheckSignal(string streamId, Montage montage)
    {
        RequireIdle();
        lock (_previewing)
        {
            if (_preview?.StreamId != streamId)
            {
                ClosePreview(onlyIfForgotten: false);
                _preview = new SignalPreview(streamId, montage.MainsHz, rig);
            }

            return _preview.Check(montage);
        }
    }

    public void ClosePreview(bool onlyIfForgotten)
    {
        // A preview may be waiting for a sender that has just gone, and the uplink must not wait with it.
        if (!_previewing.TryEnter(onlyIfForgotten ? 0 : Timeout.Infinite))
        {
            return;
        }

        try
        {
            if (_preview is not null && (_preview.IsForgotten || !onlyIfForgotten))
            {
                _preview.Dispose();
                _preview = null;
            }
        }
        finally
        {
            _previewing.Exit();
        }
    }

    public async ValueTask DisposeAsync()
    {
        // The uplink outlasts the station, to send the last files, and may still bring an order.
        lock (_opening)
        {
            _isShutDown = true;
        }

        // A session that is still opening can only be stopped once it is open.
        while (!Idle.IsCompleted)
        {
            _session?.Control.End(SessionOutcome.Stopped, "The agent was shut down.");
            _session?.Storing.StopWaiting();
            await Task.WhenAny(Idle, Task.Delay(50));
        }

        ClosePreview(onlyIfForgotten: false);
    }

    private Task OpenAsync(Guid sessionId, Func<Session> open)
    {
        lock (_opening)
        {
            if (_isShutDown)
            {
                throw new InputException("This station's agent is shutting down. Start it again first.");
            }

            return BeginAsync(sessionId, open);
        }
    }

    private Task BeginAsync(Guid sessionId, Func<Session> open)
    {
        // Orders come from the server and from the keyboard.
        if (Interlocked.CompareExchange(ref _recording, new(sessionId), null) is not null)
        {
            throw Busy;
        }

        ClosePreview(onlyIfForgotten: false);
        var opened = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        Idle = Task.Factory.StartNew(() => Run(open, opened), TaskCreationOptions.LongRunning);
        return opened.Task;
    }

    private SessionControl ControlOf(Guid sessionId)
    {
        if (_session is not { } session || session.Manifest.SessionId != sessionId)
        {
            throw new InputException("That session is no longer running.");
        }

        return session.Control;
    }

    // Without the server, the console is the only place that can say why a session has paused.
    private void SayObstacle(string? obstacle) =>
        SayLater(obstacle is null ? "The session can be resumed." : $"Paused. {obstacle}");

    // A console blocks while text is selected in it, and must not hold up a frame, a pause or a trigger's "off".
    private void SayLater(string line)
    {
        lock (_queuingLine)
        {
            _saying = _saying.ContinueWith(_ => say(line), TaskScheduler.Default);
        }
    }

    private void RequireIdle()
    {
        if (Recording is not null)
        {
            throw Busy;
        }
    }

    private void Run(Func<Session> open, TaskCompletionSource opened)
    {
        try
        {
            using var session = open();
            (_session, _lastFault) = (session, null);
            session.File.Grew += () => Changed?.Invoke();
            session.Triggers?.Said += SayLater;
            session.Storing.Said += SayLater;
            session.Control.ObstacleChanged += SayObstacle;
            File.Delete(rig.ReceiptOf(session.Manifest.SessionId));
            opened.SetResult();
            say($"Recording to {session.File.Path}");
            say(session.Manifest.Protocol.FollowsMarkers ? NoWindowKeys : WindowKeys);
            session.RunInRealTime();
            Task.WaitAny(_saying);
            say($"Session {session.Control.Ending?.Outcome.ToString().ToLowerInvariant()}. {session.Control.Ending?.Reason}");
        }
        catch (Exception fault) when (opened.TrySetException(fault))
        {
            say($"A session was refused. {fault.Message}");
        }
        catch (IOException fault)
        {
            say(_lastFault = $"The last session ended because its file could not be written. {fault.Message} What was written is kept; free some disk space.");
        }
        finally
        {
            _session = null;
            Volatile.Write(ref _recording, null);
            Changed?.Invoke();
        }
    }
}
