using AoBci.Core;
using AoBci.Web.Access;
using AoBci.Web.Design;
using AoBci.Web.Layout;
using AoBci.Web.Participants;
using AoBci.Web.Supervision;
using Bunit;
using Microsoft.AspNetCore.Components.Forms;
using Microsoft.Extensions.DependencyInjection;
using MudBlazor.Services;

namespace AoBci.Server.Tests.Pages;

public sealed class FormTests : IAsyncDisposable
{
    private readonly BunitContext _context = new();

    public FormTests()
    {
        _context.Services.AddMudServices().AddSingleton<AntiforgeryStateProvider, NoAntiforgery>();
        _context.JSInterop.Mode = JSRuntimeMode.Loose;
    }

    public ValueTask DisposeAsync() => _context.DisposeAsync();

    [Fact]
    public void AFoldedFormStaysOpenWithItsRefusalAndFoldsOnceItIsSaved()
    {
        var refusal = "Give <b>a reason</b>.";
        var form = _context.Render<ActionForm>(parameters => parameters.Add(it => it.Label, "Save").Add(it => it.Opener, "Change")
            .Add(it => it.OnSubmit, () => refusal is null ? Task.CompletedTask : throw new InputException(refusal)));

        form.Find("button.link").Click();
        form.Find("form").Submit();
        Assert.Equal(refusal, form.Find("[role=alert] span").TextContent);
        refusal = null;
        form.Find("form").Submit();
        Assert.Empty(form.FindAll("form"));
    }

    [Fact]
    public void AChoiceNamesItsOptionsInWordsAndCanBeCleared()
    {
        List<Vision?> chosen = [];
        var choice = _context.Render<Choice<Vision?>>(parameters => parameters.Add(it => it.Label, "Vision").Add(it => it.ValueChanged, chosen.Add));

        choice.Find("select").Change("FieldLoss");
        choice.Find("select").Change("");

        Assert.Equal([Vision.FieldLoss, null], chosen);
        Assert.Equal(["Not recorded", "Normal", "Corrected", "Field loss", "Impaired"], choice.FindAll("option").Select(option => option.TextContent));
    }

    [Fact]
    public void ThePagerStopsAtTheEnd()
    {
        var skip = -1;
        var pager = _context.Render<Pager>(parameters => parameters.Add(it => it.Total, 60).Add(it => it.Size, 25).Add(it => it.Skip, 50).Add(it => it.SkipChanged, value => skip = value));

        pager.Find("button:not([disabled])").Click();

        Assert.Equal(("51–60 of 60", 25, "Next"), (pager.Find("[role=status]").TextContent, skip, pager.Find("button[disabled]").TextContent));
    }

    [Fact]
    public void TheRailOffersAnAdministratorNoRecords() => Assert.Equal(
        ["Today", "Stations", "Sites", "Accounts", "Audit trail"],
        _context.Render<Rail>(parameters => parameters.AddCascadingValue(new Viewer("it", Roles.Administrator, true))).FindAll("nav a").Select(link => link.TextContent.Trim()));

    [Fact]
    public void ConcernsAreListedTheGravestFirst() => Assert.Equal(
        ["Adverse event", "Timing faults"],
        _context.Render<ConcernPills>(parameters => parameters.AddCascadingValue(new ReviewItem(null, 0, Concerns.TimingFaults | Concerns.AdverseEvent))).FindAll(".pill").Select(pill => pill.TextContent));

    [Fact]
    public void ATimeIsShownInTheZoneOfItsSite() => Assert.Equal(
        "2 Jul 2026, 11:30",
        _context.Render<LocalTime>(parameters => parameters.Add(it => it.Utc, new DateTime(2026, 7, 1, 23, 30, 0, DateTimeKind.Utc)).Add(it => it.Zone, "Pacific/Auckland")).Find("time").TextContent);

    private sealed class NoAntiforgery : AntiforgeryStateProvider
    {
        public override AntiforgeryRequestToken GetAntiforgeryToken() => null;
    }
}
