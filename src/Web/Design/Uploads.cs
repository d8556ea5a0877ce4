using AoBci.Core;
using Microsoft.AspNetCore.Components.Forms;

namespace AoBci.Web.Design;

internal static class Uploads
{
    public static async Task<byte[]> ReadSmallAsync(this IBrowserFile file, int megabytes = 1, string what = "protocol or target list")
    {
        if (file.Size > megabytes << 20)
        {
            throw new InputException($"{file.Name}: it is larger than {megabytes} MB, which no {what} is. Check that you chose the right file.");
        }

        var content = new byte[file.Size];
        await using var stream = file.OpenReadStream(megabytes << 20);
        await stream.ReadExactlyAsync(content);
        return content;
    }
}
