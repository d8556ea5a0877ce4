using AoBci.Core;
using AoBci.Web.Access;
using Microsoft.AspNetCore.Components;
using Microsoft.JSInterop;

namespace AoBci.Web.Design;

/// <summary>A component that acts for the user and keeps itself up to date while it is on the screen.</summary>
public abstract class ActiveComponent : ComponentBase, IDisposable
{
    private readonly CancellationTokenSource _leaving = new();
    private readonly HashSet<object> _pending = [];
    private Task _lastInLine = Task.CompletedTask;

    /// <summary>Why the last action was refused.</summary>
    protected string? Refusal { get; set; }

    protected bool IsBusy => _pending.Count > 0;

    [CascadingParameter]
    private protected Viewer? Viewer { get; set; }

    public virtual void Dispose()
    {
        _leaving.Cancel();
        _leaving.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>Whether to offer it. The service decides again.</summary>
    private protected bool May(Deed deed) => Viewer.May(deed);

    /// <summary>
    /// Runs one action at a time, and shows its refusal. A different action waits for its turn. The same one is
    /// dropped while it is pending, so that a double click does nothing twice.
    /// </summary>
    protected Task TryAsync(Func<Task> action) => RunInTurnAsync(action.Method, action);

    /// <summary>For a button that each row of a list has: only a repeat for the same row is dropped.</summary>
    private protected Task TryAsync(object row, Func<Task> action) => RunInTurnAsync((action.Method, row), action);

    /// <summary>For a field, each of whose changes counts: none is dropped.</summary>
    private protected Task QueueAsync(Func<Task> action) => RunInTurnAsync(new object(), action);

    /// <summary>Runs the action at once, whatever else is under way.</summary>
    private protected async Task ShowRefusalOfAsync(Func<Task> action)
    {
        try
        {
            await action();
        }
        catch (Exception refusal) when (refusal is InputException or DeniedException)
        {
            Refusal = refusal.Message;
        }
    }

    /// <summary>Refreshes now, and again at each interval after the last refresh has ended.</summary>
    protected async Task KeepFreshAsync(TimeSpan interval, Func<Task> refresh)
    {
        var leaving = _leaving.Token;
        await refresh();
        _ = RepeatAsync(interval, refresh, leaving);
    }

    private async Task RunInTurnAsync(object key, Func<Task> action)
    {
        if (!IsBusy)
        {
            Refusal = null;
        }

        if (!_pending.Add(key))
        {
            return;
        }

        var earlier = _lastInLine;
        var turn = new TaskCompletionSource();
        _lastInLine = turn.Task;
        try
        {
            await earlier;
            await ShowRefusalOfAsync(action);
        }
        finally
        {
            _pending.Remove(key);
            turn.SetResult();
        }
    }

    private async Task RepeatAsync(TimeSpan interval, Func<Task> refresh, CancellationToken leaving)
    {
        try
        {
            while (true)
            {
                await Task.Delay(interval, leaving);
                await refresh();
                StateHasChanged();
            }
        }
        catch (Exception gone) when (leaving.IsCancellationRequested && gone is OperationCanceledException or JSDisconnectedException)
        {
            // The viewer has left.
        }
        catch (ObjectDisposedException gone) when (gone.ObjectName == nameof(IServiceProvider))
        {
            // The server is shutting down.
        }
        catch (Exception fault)
        {
            // A page that has stopped refreshing must not go on looking live.
            await DispatchExceptionAsync(fault);
        }
    }
}
