using AoBci.Core.Protocols;
using Microsoft.AspNetCore.Components;

namespace AoBci.Web.Protocols.Editor;

/// <summary>A part that reads the protocol. It gets it from its parent, so it is never drawn for a target or block that has just gone.</summary>
public abstract class ProtocolPart : EditorPart
{
    [Parameter, EditorRequired]
    public required Protocol Protocol { get; set; }
}
