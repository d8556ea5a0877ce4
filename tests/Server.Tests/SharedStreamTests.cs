using AoBci.Core.Messages;
using AoBci.Core.Protocols;
using AoBci.Core.Signals;
using AoBci.Server.Tests.Harness;
using AoBci.Web.Participants;
using AoBci.Web.Protocols;
using AoBci.Web.Sessions;
using AoBci.Web.Setup;
using Bunit;

namespace AoBci.Server.Tests;

/// <summary>What set-up says about a stream that may be another patient's.</summary>
public class SharedStreamTests
{
    private static readonly Protocol Following = new()
    {
        FormatVersion = Protocol.CurrentFormatVersion,
        Id = "follow",
        Title = "Follow",
        Targets = [new() { Marker = "a", FrequenciesHz = [8] }, new() { Marker = "b", FrequenciesHz = [11] }],
        Blocks = [new() { Trials = 6, Decoder = "cca" }],
        Decoding = new() { WindowSeconds = 1 },
    };

    [Theory]
    [InlineData(false, null, ".field small", "Sent by the computer pc-7.")]
    [InlineData(true, null, ".notice.warning", "comes from pc-7, which is not the station's computer")]
    [InlineData(true, "Room 2", ".notice.bad", "from pc-7, is being recorded at Room 2")]
    public async Task SetUpNamesTheStreamsComputerAndWarns(bool isRemote, string? recordedBy, string where, string said)
    {
        await using var context = new BunitContext();
        var info = new StreamInfo("obci_eeg1", "EEG", 250, SampleFormat.Real32, [new("Oz")]);
        var stream = new StreamOffer("lsl/1", SourceKind.Live, "pc-7", info)
        {
            IsRemote = isRemote,
            RecordedBy = recordedBy,
        };

        var select = context.Render<StreamSelect>(parameters => parameters
            .Add(field => field.Label, "EEG stream")
            .Add(field => field.Streams, [stream])
            .Add(field => field.Value, stream.Id));

        Assert.Contains(said, select.Find(where).TextContent);
        Assert.Single(select.FindAll(".field small, .notice"));
    }

    [Theory]
    [InlineData(false, null, "lsl/1")]
    [InlineData(true, null, null)]
    [InlineData(false, "Room 2", null)]
    public void SetUpChoosesByItselfOnlyAFreeLocalStream(bool isRemote, string? recordedBy, string? chosen)
    {
        var info = new StreamInfo("obci_eeg1", "EEG", 250, SampleFormat.Real32, [new("Oz")]);
        var stream = new StreamOffer("lsl/1", SourceKind.Live, "pc-7", info)
        {
            IsRemote = isRemote,
            RecordedBy = recordedBy,
        };
        var report = new StationReport("0.3.0", "Monitor 1", [stream], [], null, []);
        var draft = new SetupDraft { Stations = [new(Guid.NewGuid(), "Room 1", true, report)], EegStreamId = "gone" };

        draft.Settle();

        Assert.Equal(chosen, draft.EegStreamId);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void SetUpWarnsOfAnAgentThatLacksTheGuards(bool isCurrent)
    {
        var report = new StationReport("any", "Monitor 1", [], [], null, []) { CanHold = isCurrent };
        var draft = new SetupDraft { Stations = [new(Guid.NewGuid(), "Room 1", true, report)] };

        draft.Settle();

        Assert.Equal(isCurrent, draft.OutdatedAgentWarning is null);
    }

    [Fact]
    public async Task AStreamThatOneStationRecordsIsMarkedOnTheOtherUntilItsSessionEnds()
    {
        Prerequisite.Require(TestLsl.IsInstalled, TestLsl.Missing);
        await using var clinic = await Clinic.StartAsync();
        using var folder = new TempFolder();
        var name = $"Amp {Guid.NewGuid():N}";
        File.WriteAllLines(folder.PathOf("eeg.csv"), ["O1,O2", .. Enumerable.Repeat("1,2", 50_000)]);
        using var amplifier = RunningProgram.Agent("stream", folder.PathOf("eeg.csv"), "--rate", "250", "--name", name);
        var first = await clinic.AddPairedStationAsync();
        var second = await clinic.Stations.AddAsync("Room 2");
        var code = (await clinic.Stations.NewCodeAsync(second)).Code;
        using var pairing = RunningProgram.Agent("pair", clinic.Address, code, "--home", folder.PathOf("home"));
        Assert.Equal(0, await pairing.ExitAsync());
        clinic.RunAgent("--lsl-out", "false");
        using var secondAgent = RunningProgram.Agent("run", "--home", folder.PathOf("home"), "--lsl-out", "false");
        var eeg = await StreamWhenAsync(clinic, first, name, _ => true);
        var markers = await StreamWhenAsync(clinic, first, $"{name} markers", _ => true);
        var participantId = await clinic.Get<IParticipants>().AddAsync("SIM-1", BodySide.Left, simulated: true);
        var protocolId = await clinic.Get<IProtocols>().SaveAsync(Following);
        var request = new SessionRequest(participantId, first, protocolId, eeg.Id, Montage.AsDeclared(eeg.Info, 50));

        var sessionId = await clinic.Sessions.StartAsync(request with { MarkerStreamId = markers.Id });

        var shared = await StreamWhenAsync(clinic, second, name, stream => stream.RecordedBy is not null);
        Assert.Equal("Room 1", shared.RecordedBy);
        Assert.Null((await StreamWhenAsync(clinic, first, name, _ => true)).RecordedBy);
        await clinic.Sessions.ControlAsync(sessionId, SessionCommand.Stop);
        await StreamWhenAsync(clinic, second, name, stream => stream.RecordedBy is null);
    }

    private static async Task<StreamOffer> StreamWhenAsync(
        Clinic clinic, Guid stationId, string name, Func<StreamOffer, bool> holds)
    {
        StreamOffer found = null;
        await Wait.UntilAsync(async () =>
        {
            var station = (await clinic.Stations.ListAsync()).Single(station => station.Id == stationId);
            found = station.Report?.Streams.FirstOrDefault(stream => stream.Info.Name == name);
            return found is not null && holds(found);
        });
        return found;
    }
}
