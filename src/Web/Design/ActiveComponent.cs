using AoBci.Core;
using AoBci.Web.Access;
using Microsoft.AspNetCore.Components;
using Microsoft.JSInterop;

namespace AoBci.Web.Design;

/// <summary>A component that acts for the user and keeps itself up to date while it is on the screen.</summary>
public abstract class ActiveComponent : ComponentBase, IDisposable
{
    private readonly CancellationTokenSource _leaving = new();

    /// <summary>Why the last action was refused.</summary>
    protected string? Refusal { get; set; }

    protected bool IsBusy { get; private set; }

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

    /// <summary>Runs one action at a time, so that a double click does nothing twice.</summary>
    protected async Task TryAsync(Func<Task> action)
    {
        if (IsBusy)
        {
            return;
        }

        (IsBusy, Refusal) = (true, null);
        try
        {
            await action();
        }
        catch (Exception refusal) when (refusal is InputException or DeniedException)
        {
            Refusal = refusal.Message;
        }
        finally
        {
            IsBusy = false;
        }
    }

    /// <summary>Refreshes now, and again at each interval after the last refresh has ended.</summary>
    protected async Task KeepFreshAsync(TimeSpan interval, Func<Task> refresh)
    {
        var leaving = _leaving.Token;
        await refresh();
        _ = RepeatAsync(interval, refresh, leaving);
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
