using AoBci.Core;
using Microsoft.AspNetCore.Components.Forms;

namespace AoBci.Web.Design;

internal static class Uploads
{
    private const int LargestBytes = 1 << 20;

    public static async Task<byte[]> ReadSmallAsync(this IBrowserFile file)
    {
        if (file.Size > LargestBytes)
        {
            throw new InputException($"{file.Name}: it is larger than 1 MB, which no protocol or target list is. Check that you chose the right file.");
        }

        var content = new byte[file.Size];
        await using var stream = file.OpenReadStream(LargestBytes);
        await stream.ReadExactlyAsync(content);
        return content;
    }
}
