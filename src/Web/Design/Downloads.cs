using Microsoft.JSInterop;

namespace AoBci.Web.Design;

internal static class Downloads
{
    /// <summary>Has the browser save a file that is made, away from the page's thread, only when it is asked for.</summary>
    public static async Task SaveAsync(this IJSRuntime browser, string fileName, Func<byte[]> make)
    {
        using var content = new DotNetStreamReference(new MemoryStream(await Task.Run(make)));
        await browser.InvokeVoidAsync("saveFile", fileName, content);
    }
}
