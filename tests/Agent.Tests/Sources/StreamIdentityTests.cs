using AoBci.Agent.Sources;
using AoBci.Agent.Uplink;
using AoBci.Core;
using AoBci.Core.Messages;
using AoBci.Core.Protocols;
using AoBci.Core.Recordings.Xdf;
using AoBci.Core.Signals;

namespace AoBci.Agent.Tests.Sources;

public sealed class StreamIdentityTests : IDisposable
{
    private static readonly StreamInfo Amplifier = FakeNetwork.Amplifier;

    private readonly FakeNetwork _network = new();

    public void Dispose() => _network.Dispose();

    [Theory]
    [InlineData("host", "it comes from the computer room-2, not room-1")]
    [InlineData("device", "its device is another, not openbcigui")]
    [InlineData("rate", "its rate is 512 Hz, not 256 Hz")]
    [InlineData("order", "the label of channel 1 is O2, not O1")]
    [InlineData("unit", "the unit of channel 2 is volts, not microvolts")]
    [InlineData("count", "its number of channels is 1, not 2")]
    [InlineData("format", "its samples are")]
    public void AStreamThatDiffersIsNotFoundAgainAndTheRefusalSaysHow(string change, string said)
    {
        var ours = _network.Start();
        ours.Stop();
        var info = change switch
        {
            "rate" => Amplifier with { NominalRateHz = 512 },
            "order" => Amplifier with { Channels = [.. Amplifier.Channels.Reverse()] },
            "unit" => Amplifier with { Channels = [Amplifier.Channels[0], new("O2", "volts")] },
            "count" => Amplifier with { Channels = [Amplifier.Channels[0]] },
            "format" => Amplifier with { Format = SampleFormat.Real32 + 1 },
            _ => Amplifier,
        };
        _network.Start(info, change == "host" ? "room-2" : "room-1", change == "device" ? "another" : "openbcigui");

        var refusal = Assert.Throws<InputException>(() => FindAgain(StreamIdentity.Of(ours.Offer)));

        Assert.Contains(said, refusal.Message);
    }

    [Fact]
    public void OursIsFoundBesideAnotherRoomsButNotBesideItsTwin()
    {
        _network.Start(host: "room-2");
        var ours = _network.Start().Offer;

        // Version 0.2.0 remembered no source id.
        var remembered = StreamIdentity.Of(ours with { Id = "lsl/earlier", SourceId = null });

        Assert.Equal(ours, FindAgain(remembered));
        _network.Start();
        Assert.Contains("Several", Assert.Throws<InputException>(() => FindAgain(remembered)).Message);
    }

    [Fact]
    public void AFileNamesItsStreamsComputerOnlyInTheHeadersOwnField()
    {
        const string Xml = "<info><hostname>room-1</hostname><desc><hostname>room-2</hostname></desc></info>";
        var recorded = StreamIdentity.Of(new XdfChunk.Header(1, Amplifier, Xml), SourceKind.Live);

        Assert.True(recorded.Matches(_network.Start().Offer));
        Assert.False(recorded.Matches(_network.Start(host: "room-2").Offer));
    }

    [Theory]
    [InlineData("room-1", true)]
    [InlineData("room-2", false)]
    public void TheRememberedEmgGoesWithTheAmplifierThatItWasRecordedBeside(string nextHost, bool isKept)
    {
        using var home = new TempFolder();
        var shelf = new VisitShelf(home.Root, Assert.Fail);
        var emg = _network.Start(Amplifier with { Name = "EMG" }).Offer;
        var montage = Montage.AsDeclared(Amplifier, 50);
        var order = new SessionOrder(Guid.NewGuid(), "", _network.Start().Offer.Id, montage, BodySide.Left, Seed: 1);
        shelf.RememberWiring(order with { EmgStreamId = emg.Id }, _network.Streams);

        shelf.RememberWiring(order with { EegStreamId = _network.Start(host: nextHost).Offer.Id }, _network.Streams);

        Assert.Equal(isKept ? emg.Id : null, new VisitShelf(home.Root, Assert.Fail).Wiring.Emg?.Id);
    }

    private StreamOffer FindAgain(StreamIdentity wanted) => new StreamDirectory(_network).FindAgain(wanted);
}
