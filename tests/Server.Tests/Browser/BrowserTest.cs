using AoBci.Server.Tests.Harness;
using Deque.AxeCore.Playwright;
using Microsoft.Playwright;

namespace AoBci.Server.Tests.Browser;

public abstract class BrowserTest : IAsyncLifetime
{
    private protected Chromium Chromium { get; private set; }

    public async ValueTask InitializeAsync()
    {
        Prerequisite.Require(Chromium.Executable is not null, Chromium.Missing);
        Chromium = await Chromium.LaunchAsync();
    }

    public async ValueTask DisposeAsync()
    {
        GC.SuppressFinalize(this);
        if (Chromium is not null)
        {
            await Chromium.DisposeAsync();
            Assert.Empty(Chromium.Faults);
        }
    }

    /// <summary>axe finds nothing serious, by default in light and in dark.</summary>
    protected static async Task AssertAccessibleAsync(IPage page, bool alsoDark = true)
    {
        // Colours would otherwise be measured half-way through a fade.
        await page.AddStyleTagAsync(new() { Content = "* { transition: none !important; }" });
        foreach (var scheme in alsoDark ? [ColorScheme.Dark, ColorScheme.Light] : new[] { ColorScheme.Light })
        {
            await page.EmulateMediaAsync(new() { ColorScheme = scheme });
            var serious = (await page.RunAxe()).Violations.Where(violation => violation.Impact is "serious" or "critical").ToList();
            Assert.True(serious.Count == 0, $"{page.Url}, {scheme}: {string.Join("; ", serious.Select(violation => $"{violation.Id} at {violation.Nodes[0].Html}"))}");
        }
    }
}
