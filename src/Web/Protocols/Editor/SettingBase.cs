using Microsoft.AspNetCore.Components;

namespace AoBci.Web.Protocols.Editor;

/// <summary>An input for one field of the protocol.</summary>
public abstract class SettingBase<T> : EditorPart
{
    /// <summary>The field, as the rules' messages spell it.</summary>
    [Parameter, EditorRequired]
    public string Path { get; set; } = "";

    [Parameter]
    public T Value { get; set; } = default!;

    [Parameter, EditorRequired]
    public Action<T> Changed { get; set; } = _ => { };

    /// <summary>In place of the field's usual one.</summary>
    [Parameter]
    public string? Hint { get; set; }

    /// <summary>What an empty input stands for.</summary>
    [Parameter]
    public string? Placeholder { get; set; }

    [Parameter]
    public bool Disabled { get; set; }

    protected string? Invalid => Draft.Fault?.Field == Path ? "true" : null;
}
