using AoBci.Web.Design;

namespace AoBci.Web.Home;

/// <summary>What one role needs to see today, kept up to date.</summary>
public abstract class DayPart : ActiveComponent
{
    private protected const int MostShown = 8;

    protected override Task OnInitializedAsync() => KeepFreshAsync(TimeSpan.FromSeconds(5), RefreshAsync);

    private protected abstract Task RefreshAsync();
}
