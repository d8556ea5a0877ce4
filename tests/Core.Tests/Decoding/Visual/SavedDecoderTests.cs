using System.Security.Cryptography;
using AoBci.Core.Decoding.Visual;
using AoBci.Core.Signals;

namespace AoBci.Core.Tests.Decoding.Visual;

public class SavedDecoderTests
{
    private static readonly GeneratedEeg Eeg = new() { FrequenciesHz = [[6], [7.5]], HarmonicMicrovolts = [10, 5], Channels = 2, WindowSeconds = 0.5 };

    // The fixtures were saved after training on Eeg.Run(6, seed: 1). Participants have such files: never regenerate them.
    [Theory]
    [InlineData("auto")]
    [InlineData("cb-mc-trca")]
    [InlineData("tdca")]
    public void ADecoderSavedInFormatOneStillDecides(string name)
    {
        var (decoder, test) = (VisualDecoders.Restore(name, Eeg.Setup, 2, Fixture(name)), Eeg.Run(10, seed: 2));

        Assert.InRange(decoder.Accuracy(test), 0.9, 1);
        Assert.Equal(Fixture(name), VisualDecoders.Save(decoder));
    }

    [Fact]
    public void ARateThatIsMeasuredSlightlyOffStillFits()
    {
        var today = Eeg with { RateHz = 249.6 };

        Assert.InRange(VisualDecoders.Restore("auto", today.Setup, 2, Fixture("auto")).Accuracy(today.Run(10, seed: 2)), 0.9, 1);
    }

    [Fact]
    public void OneThatDoesNotFitIsRefusedWithTheCause()
    {
        (string Name, VisualSetup Setup, int Channels, string Cause)[] cases =
        [
            ("tdca", Eeg.Setup, 2, "is auto, not tdca"),
            ("auto", Eeg.Setup, 3, "2 channels, not 3"),
            ("auto", Eeg.Setup with { SampleRateHz = 256 }, 2, "sample rate"),
            ("auto", Eeg.Setup with { Targets = [.. Eeg.Setup.Targets.Reverse()] }, 2, "targets"),
            ("auto", Eeg.Setup with { WindowSeconds = 1 }, 2, "window"),
            ("auto", Eeg.Setup with { Band = new Band(3, 40) }, 2, "filters"),
        ];

        Assert.All(cases, other => Assert.Contains(other.Cause, Assert.Throws<InputException>(() => VisualDecoders.Restore(other.Name, other.Setup, other.Channels, Fixture("auto"))).Message));
    }

    [Theory]
    [InlineData("auto")]
    [InlineData("tdca")]
    public void DamageAnywhereIsRefused(string name)
    {
        var saved = Fixture(name);
        for (var position = 0; position < saved.Length - SHA256.HashSizeInBytes; position += 1 + (position / 10))
        {
            byte[] flipped = [.. saved], cut = saved[..position];
            flipped[position] ^= 0x10;
            Assert.All([flipped, cut, [.. cut, .. SHA256.HashData(cut)]], bytes => Assert.Throws<InputException>(() => VisualDecoders.Restore(name, Eeg.Setup, 2, bytes)));
        }
    }

    [Fact]
    public void ALaterFormatAsksForAnUpdate()
    {
        var saved = Fixture("auto");
        saved[4] = 2;

        Assert.Contains("Update", Assert.Throws<InputException>(() => VisualDecoders.Restore("auto", Eeg.Setup, 2, saved)).Message);
    }

    [Fact]
    public void OneThatLearnedNothingComesBackUntrained()
    {
        var epoch = Eeg.Run(1, seed: 1).Trials[0].Epoch;

        Assert.All(VisualDecoders.Names, name => Assert.Equal(
            VisualDecoders.NeedsTraining(name),
            VisualDecoders.Restore(name, Eeg.Setup, 2, VisualDecoders.Save(VisualDecoders.Create(name, Eeg.Setup))).Decide(epoch).Target is null));
    }

    private static byte[] Fixture(string name) => File.ReadAllBytes(Checkout.PathOf($"tests/fixtures/visual-{name}-v1.bin"));
}
