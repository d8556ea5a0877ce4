using System.Text;
using AoBci.Core.Messages;
using AoBci.Core.Protocols;
using AoBci.Core.Signals;
using AoBci.Server.Api;
using AoBci.Web.Design;
using AoBci.Web.Live;
using AoBci.Web.Protocols;
using AoBci.Web.Results;
using AoBci.Web.Sessions;
using AoBci.Web.Signal;
using Bunit;

namespace AoBci.Server.Tests.Pages;

public class ComponentTests
{
    private static readonly Protocol Hands = TestProtocols.Brief();

    [Fact]
    public async Task TheHeadMapNamesEachFaultAndPlacesOnlyKnownElectrodes()
    {
        await using var context = new BunitContext();
        ChannelQuality[] channels = [new(0, "Oz", SignalQuality.Railed, 0, 0), new(1, "Cz", SignalQuality.Good, 9, 1), new(2, "<b>3</b>", SignalQuality.Mains, 9, 90)];

        var map = context.Render<HeadMap>(parameters => parameters.Add(head => head.Channels, channels).Add(head => head.Needed, ["OZ"]));

        Assert.Equal(["translate(0 88)", "translate(0 -0)"], map.FindAll(".electrode").Select(electrode => electrode.GetAttribute("transform")));
        Assert.Equal("Oz", map.Find(".electrode.railed.needed text").TextContent);
        Assert.Equal(["Railed: Oz.", "Mains: <b>3</b>."], map.FindAll("p b").Select(fault => fault.TextContent));
    }

    [Fact]
    public async Task TheConfusionMatrixCountsTheLastAttemptAndKeepsNoDecisionApart()
    {
        await using var context = new BunitContext();
        var progress = Story.Of(Hands, Story.Decided(1, 0, 3), Story.Decided(1, 0, 0), Story.Decided(2, 0, 1), Story.Decided(3, 0, null), Story.Decided(4, 0, 99));

        var matrix = context.Render<ConfusionMatrix>(parameters => parameters.Add(table => table.Progress, progress));

        Assert.Equal(["1", "1", "0", "0", "1"], matrix.FindAll("tbody tr:first-child td").Select(cell => cell.TextContent));
    }

    [Fact]
    public void AlarmsTellOfLostSignalLateFramesAndASilentStation()
    {
        var progress = Story.Of(Hands, Story.Decided(1, 0, 0), new SessionEvent.FramesLate(1, 2), new SessionEvent.Alarm(AlarmKind.SignalLost, "The signal has stopped."));
        var signal = new LiveSignal([], [], null, null);

        var alarms = LiveAlarms.Of(progress, signal, stationOnline: false, TimeSpan.Zero).ToList();

        Assert.Equal([Tone.Bad, Tone.Bad, Tone.Warning], alarms.Select(alarm => alarm.Tone));
        Assert.Contains("late in trial 1", alarms[2].Text);
        Assert.Empty(LiveAlarms.Of(Story.Of(Hands, Story.Decided(1, 0, 0)), signal, stationOnline: true, TimeSpan.Zero));
    }

    [Fact]
    public void TheSpreadsheetKeepsMarkersAsTextAndScoresAsNumbers()
    {
        var protocol = Hands with { Targets = [Hands.Targets[0] with { Marker = "=1+1" }, .. Hands.Targets.Skip(1)] };

        var rows = Encoding.UTF8.GetString(TrialCsv.Write(Story.Of(protocol, Story.Decided(1, 0, 1)))).Split("\r\n");

        Assert.Equal("1,1,0,\"'=1+1\",thumb,0,cca,,,0,,1,-0.5,0.1,0.2,0.3", rows[1]);
    }

    [Fact]
    public void EveryTaskAndDecoderOfTheFollowFormMakesAValidProtocol()
    {
        foreach (var (index, task) in FollowTask.All.Index())
        {
            var form = new FollowForm { Title = "Größe 1", TaskIndex = index, ListedTargets = [new("a", [8]), new("b", [9])], Markers = task.Sliding?.Cascade == true ? "a, b, c" : "a; b" };
            foreach (var decoder in form.DecoderNames)
            {
                form.Decoder = decoder;

                var protocol = ProtocolJson.Parse(ProtocolJson.Write(form.ToProtocol()), "form");

                Assert.Equal(("größe-1", decoder, task.Sliding), (protocol.Id, protocol.Blocks[^1].Decoder, protocol.Decoding.Sliding));
            }
        }
    }
}
