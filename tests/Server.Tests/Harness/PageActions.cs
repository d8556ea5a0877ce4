using Microsoft.Playwright;

namespace AoBci.Server.Tests.Harness;

internal static class PageActions
{
    public static Task PressButtonAsync(this IPage page, string name) => page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true }).ClickAsync();

    public static Task FollowAsync(this IPage page, string name) => page.GetByRole(AriaRole.Link, new() { Name = name, Exact = true }).First.ClickAsync();

    public static Task ChooseAsync(this IPage page, string label, string option) => page.GetByRole(AriaRole.Combobox, new() { Name = label }).SelectOptionAsync(option);

    public static async Task UploadAsync(this IPage page, string label, string fileName, byte[] content)
    {
        // Blazor attaches its listener a moment after the input appears, which no person is quick enough to notice.
        await Wait.UntilAsync(() => page.GetByLabel(label).EvaluateAsync<bool>("input => '_blazorInputFileNextFileId' in input"));
        await page.GetByLabel(label).SetInputFilesAsync(new FilePayload { Name = fileName, MimeType = "text/plain", Buffer = content });
    }

    public static Task ShowsAsync(this IPage page, string text) => Assertions.Expect(page.GetByText(text).First).ToBeVisibleAsync();

    public static ILocator TrialRows(this IPage page) => page.GetByRole(AriaRole.Region, new() { Name = "Table of trials" }).Locator("tbody tr");
}
