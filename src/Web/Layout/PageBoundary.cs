using Microsoft.AspNetCore.Components.Web;

namespace AoBci.Web.Layout;

/// <summary>Being refused a page is no fault, so it is not logged as one.</summary>
public sealed class PageBoundary : ErrorBoundary
{
    protected override Task OnErrorAsync(Exception exception) => exception is DeniedException ? Task.CompletedTask : base.OnErrorAsync(exception);
}
