using Microsoft.AspNetCore.Components.Forms;

namespace AoBci.Web.Stimuli;

/// <summary>A file that is still in the browser.</summary>
internal sealed record Upload(string Name, long Bytes, Func<Stream> Open)
{
    public static Upload Of(IBrowserFile file) => new(file.Name, file.Size, () => file.OpenReadStream(file.Size));
}
