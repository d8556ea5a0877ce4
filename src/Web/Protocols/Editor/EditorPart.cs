using Microsoft.AspNetCore.Components;

namespace AoBci.Web.Protocols.Editor;

/// <summary>A part of the editor's page.</summary>
public abstract class EditorPart : ComponentBase
{
    [CascadingParameter]
    private protected ProtocolDraft Draft { get; set; } = null!;
}
