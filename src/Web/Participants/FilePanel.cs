using AoBci.Web.Design;
using Microsoft.AspNetCore.Components;

namespace AoBci.Web.Participants;

/// <summary>One part of a participant's page.</summary>
public abstract class FilePanel : ActiveComponent
{
    private ParticipantFile? _drafted;

    [Parameter]
    public EventCallback Changed { get; set; }

    [CascadingParameter]
    private protected ParticipantFile File { get; set; } = null!;

    [Inject]
    private protected IEnrolment Enrolment { get; set; } = null!;

    private protected string Reason { get; set; } = "";

    // A draft is never saved over a version that it was not made from.
    protected override void OnParametersSet()
    {
        if (File != _drafted)
        {
            (_drafted, Reason) = (File, "");
            Draft();
        }
    }

    private protected abstract void Draft();

    private protected async Task SaveAsync(Task change)
    {
        await change;
        await Changed.InvokeAsync();
    }
}
