using System.Text.Json.Nodes;
using AoBci.Core.Decoding.Sliding;
using AoBci.Core.Protocols;
using AoBci.Core.Stimuli.Flashes;
using AoBci.Server.Tests.Harness;
using AoBci.Web.Protocols;
using AoBci.Web.Protocols.Editor;
using AoBci.Web.Stations;
using AoBci.Web.Stimuli;
using Bunit;
using Microsoft.Extensions.DependencyInjection;
using MudBlazor.Services;

namespace AoBci.Server.Tests.Pages;

public class EditorTests
{
    private static readonly Protocol Hands = Presets.Find("hand-bci");

    [Fact]
    public async Task EveryFieldOfEveryPresetHasAnInputAndAnUntouchedCopyIsTheSameProtocol()
    {
        await using var clinic = await Clinic.StartAsync();
        foreach (var preset in Presets.All)
        {
            await using var context = ContextOf(clinic);
            var page = Open(context, preset.Id);
            HashSet<string> offered = ["formatVersion"];
            for (var tab = 0; tab < page.FindAll(".tabs button").Count; tab++)
            {
                page.FindAll(".tabs button")[tab].Click();
                for (var item = -1; item < page.FindAll("[aria-expanded]").Count; item++)
                {
                    page.FindAll("[aria-expanded]").ElementAtOrDefault(item)?.Click();
                    offered.UnionWith(page.FindAll(".setting[data-field]").Select(setting => setting.GetAttribute("data-field")));
                }
            }

            // One list chooses a stimulus's kind and one the decoders' family. Visual settings stand at their defaults in a sliding plan.
            var fields = FieldsOf(JsonNode.Parse(ProtocolJson.Write(preset)), "").Select(FieldWords.Plain).Select(field => field.Replace("stimulus.kind", "stimulus").Replace(".family", ""));
            Assert.All(fields.Except(offered), field => Assert.Matches(preset.States is null ? @"\.usesSaved$" : @"\.(usesSaved|latencySeconds|dynamicStopping)$", field));

            await page.FindAll("button").Single(button => button.TextContent == "Save protocol").ClickAsync(new());
            var copy = (await clinic.Get<IProtocols>().ListAsync()).Single(summary => summary.Protocol.Title == $"{preset.Title}, copy").Protocol;
            Assert.Equal(ProtocolJson.Write(preset with { FormatVersion = Protocol.CurrentFormatVersion }), ProtocolJson.Write(copy with { Id = preset.Id, Title = preset.Title }));
        }
    }

    [Fact]
    public async Task ABlockCanBeSavedAsNeverStimulating()
    {
        await using var clinic = await Clinic.StartAsync();
        await using var context = ContextOf(clinic);
        var page = Open(context, "hand-auto");
        page.FindAll(".tabs button").Single(tab => tab.TextContent.Contains("Blocks")).Click();
        page.FindAll("[aria-expanded]")[1].Click();

        page.Find("[data-field='blocks[1].noTriggers'] input").Change(true);
        await page.FindAll("button").Single(button => button.TextContent == "Save protocol").ClickAsync(new());

        var saved = await clinic.Get<IProtocols>().ListAsync();
        var copy = saved.Single(summary => summary.Protocol.Title.EndsWith(", copy", StringComparison.Ordinal));
        Assert.Equal([false, true, false, false, false], copy.Protocol.Blocks.Select(block => block.NoTriggers));
    }

    [Fact]
    public async Task NoRunOfEditsBreaksThePageAndEveryErrorLeadsToAField()
    {
        await using var clinic = await Clinic.StartAsync();
        var follow = new FollowForm { Title = "Follow", ListedTargets = [new("a", [8]), new("b", [9])] }.ToProtocol();
        await clinic.Get<IProtocols>().SaveAsync(follow);
        string[] typed = ["", "0", "-1", "1", "2", "4", "0.5", "12", "2147483647", "1e300", "left", "<b>Ω</b>"];
        var (random, errors) = (new Random(4), new HashSet<string>());
        foreach (var id in (string[])["gait-bci", "cams", "sit-stand-execution", "watch-game-study", follow.Id])
        {
            await using var context = ContextOf(clinic);
            var page = Open(context, id);
            for (var step = 0; step < 120; step++)
            {
                var controls = page.FindAll(".tabs button, .grid :is(input, select, textarea, button):not([disabled])");
                var control = controls[random.Next(controls.Count)];
                await ((control.LocalName, control.GetAttribute("type")) switch
                {
                    ("button", _) => control.ClickAsync(new()),
                    ("select", _) => control.ChangeAsync(new() { Value = control.Children[random.Next(control.Children.Length)].GetAttribute("value") }),
                    (_, "checkbox") => control.ChangeAsync(new() { Value = !control.HasAttribute("checked") }),
                    (_, "range") => control.InputAsync(new() { Value = $"{random.Next(10, 101) / 100.0}" }),
                    _ => control.ChangeAsync(new() { Value = typed[random.Next(typed.Length)] }),
                });
                if (page.FindAll(".editor-fault") is [var error])
                {
                    errors.Add(error.TextContent);
                    Assert.DoesNotMatch(@"\[\d|[a-z][A-Z][a-z]", error.TextContent);
                    page.Find(".editor-fault button").Click();
                    Assert.True(page.FindAll(".faulty").Count > 0 || error.TextContent.Contains("“Targets”"), error.TextContent);
                    while (random.Next(8) > 0 && page.FindAll(".editor-fault").Count > 0)
                    {
                        page.FindAll("button").Single(button => button.TextContent == "Undo").Click();
                    }
                }
            }
        }

        Assert.True(errors.Count > 10, string.Join('\n', errors));
    }

    [Theory]
    [InlineData("blocks[1].trials must be from 1 to 2000.", "Block 2, “Trials” must be from 1 to 2000.")]
    [InlineData("targets[0].hand.framesPerPicture must be from 2 to 60.", "Target 1, “Frames a picture, N” must be from 2 to 60.")]
    [InlineData("decoding.sliding.cascade needs sweepSeconds.", "“Two stages” needs “Whole sequence (s)”.")]
    [InlineData("Someone else has just saved.", "Someone else has just saved.")]
    public void ARuleIsSaidInTheFormsWords(string message, string words) => Assert.Equal(words, $"{FieldFault.From(message)}");

    [Fact]
    public void BlocksFollowTheirTargetsAndStayBalanced()
    {
        var cams = Presets.Find("cams");

        var (added, renamed, removed) = (Hands.WithNewTarget(), cams.WithMarker(0, "n7"), cams.WithTargets([.. cams.Targets.Skip(1)]));

        Assert.All((Protocol[])[added, renamed, removed], ProtocolRules.Check);
        Assert.All(added.Blocks, block => Assert.Equal(35, block.Trials));
        Assert.Equal(["n7-2", "n7", "n6", "n5"], renamed.Blocks[1].Targets);
        Assert.Equal((40, 3), (removed.Blocks[1].Trials, removed.Blocks[1].Targets.Count));
    }

    [Fact]
    public void ChangingWhatIsToldGivesAProtocolThatKeepsTheRules()
    {
        var motor = Presets.Find("gait-bci") with { Blocks = [new() { Trials = 8, Calibrates = true }, new() { Trials = 8, Decoder = "cca" }] };
        motor = motor.WithFamily(DecoderFamily.Motor);

        Assert.All((Protocol[])[motor, motor.WithFamily(null)], ProtocolRules.Check);
        Assert.Equal([(PhaseKind.Stimulus, true), (PhaseKind.Rest, false)], motor.States.Select(state => (state.Phase, state.Rewarded)));
    }

    [Fact]
    public void ACopyNeverBecomesAVersionOfAnotherProtocol()
    {
        var draft = new ProtocolDraft(Hands, isCopy: true, Presets.All);
        draft.Retitle("Hand BCI");
        Assert.Equal(("hand-bci-2", null), (draft.Protocol.Id, draft.Fault));

        draft.Check([.. Presets.All, draft.Protocol with { Title = "Saved meanwhile" }]);

        Assert.Equal("id", draft.Fault.Field);
    }

    [Fact]
    public void ADragIsOneStepToUndo()
    {
        var draft = new ProtocolDraft(Hands, isCopy: true, Presets.All);
        draft.Retitle("Mine");
        foreach (var shift in (double[])[0.1, 0.2, 0.3])
        {
            draft.Drag("presentation.shift", () => draft.Edit(draft.Protocol with { Presentation = Hands.Presentation with { Shift = shift } }));
        }

        draft.Undo();
        Assert.Equal(("Mine", 0, true), (draft.Protocol.Title, draft.Protocol.Presentation.Shift, draft.IsUnsaved));
        draft.Undo();
        Assert.False(draft.IsUnsaved || draft.CanUndo);
    }

    private static BunitContext ContextOf(Clinic clinic)
    {
        var context = new BunitContext();
        context.JSInterop.Mode = JSRuntimeMode.Loose;
        context.Services.AddMudServices().AddSingleton(clinic.Get<IProtocols>()).AddSingleton(clinic.Get<IStations>()).AddSingleton(clinic.Get<IStimulusLibrary>());
        context.Services.AddSingleton<IStimulusPreviews, Undrawn>();
        return context;
    }

    private static IRenderedComponent<EditorPage> Open(BunitContext context, string id)
    {
        var page = context.Render<EditorPage>(parameters => parameters.Add(editor => editor.CopiedId, id));
        page.WaitForElement(".tabs", Wait.Patience);
        return page;
    }

    private static IEnumerable<string> FieldsOf(JsonNode node, string path) => node switch
    {
        JsonObject fields => fields.SelectMany(field => FieldsOf(field.Value, $"{path}.{field.Key}".TrimStart('.'))),
        JsonArray { Count: > 0 } items when items[0] is JsonObject => items.SelectMany((item, index) => FieldsOf(item, $"{path}[{index}]")),
        _ => [path],
    };

    /// <summary>The browser's tests draw the real pictures.</summary>
    private sealed class Undrawn : IStimulusPreviews
    {
        private static readonly FlashReport Calm = new(0, 0, 0, 0);

        public Task<StimulusPreview> PreviewAsync(Stimulus stimulus, double size, Flicker flicker = null) => Task.FromResult(new StimulusPreview(stimulus, "", false, Calm));

        public Task<FlashReport> FlashesOfAsync(Protocol protocol, Block only = null) => Task.FromResult(Calm);
    }
}
