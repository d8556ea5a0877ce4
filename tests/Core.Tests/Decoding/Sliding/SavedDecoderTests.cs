using AoBci.Core.Decoding.Sliding;

namespace AoBci.Core.Tests.Decoding.Sliding;

public class SavedDecoderTests
{
    private static readonly SlidingSetup Setup = new Person(DecoderFamily.Motor, channels: 2).Setup;

    // The fixtures were trained on a two-channel Person. Decoders like them are stored with participants, so they must never be regenerated.
    [Theory]
    [InlineData("auto")]
    [InlineData("fbcsp-svm")]
    public void AVersionOneDecoderStillDecodes(string name)
    {
        var person = new Person(DecoderFamily.Motor, channels: 2);
        var decoder = SlidingDecoders.Create(DecoderFamily.Motor, name, Setup with { SampleRateHz = 128.04, Channels = ["EEG e0", "E1."] });

        decoder.Restore(Fixture(name));

        Assert.InRange(person.Accuracy(decoder), 0.9, 1);
    }

    [Fact]
    public void AnotherSetupIsRefusedWithTheDifference()
    {
        Assert.Contains("channels", Refusal(Fixture("auto"), Setup with { Channels = ["E1", "E0"] }));
        Assert.Contains("classes", Refusal(Fixture("auto"), Setup with { Classes = ["class 1", "class 0"] }));
        Assert.Contains("250 Hz", Refusal(Fixture("auto"), Setup with { SampleRateHz = 250 }));
        Assert.Contains("window", Refusal(Fixture("auto"), Setup with { WindowSeconds = 2 }));
        Assert.Contains("mains", Refusal(Fixture("auto"), Setup with { MainsHz = 50 }));
        Assert.Contains("fbcsp-svm", Refusal(Fixture("fbcsp-svm"), Setup));
    }

    [Fact]
    public void OtherBytesAreRefused()
    {
        var saved = Fixture("auto");

        Assert.Contains("not a saved decoder", Refusal([], Setup));
        Assert.Contains("newer version", Refusal([.. saved[..4], 2, .. saved[5..]], Setup));
        Assert.Contains("damaged", Refusal(saved[..^9], Setup));
        Assert.Contains("damaged", Refusal([.. saved[..200], (byte)~saved[200], .. saved[201..]], Setup));
    }

    private static byte[] Fixture(string name) => File.ReadAllBytes(Checkout.PathOf($"tests/fixtures/motor-{name}-v1.bin"));

    private static string Refusal(byte[] saved, SlidingSetup setup) =>
        Assert.Throws<InputException>(() => SlidingDecoders.Create(DecoderFamily.Motor, "auto", setup).Restore(saved)).Message;
}
