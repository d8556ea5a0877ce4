using AoBci.Core.Signals;

namespace AoBci.Core.Tests.Signals;

public class MontageTests
{
    [Fact]
    public void NamesMatchRegardlessOfCaseDotsAndPrefix() =>
        Assert.Equal([1, 0], Pick(StreamOf(new("EEG O1"), new("OZ..")), "Oz", "O1").Select(channel => channel.Index));

    [Fact]
    public void AMissingChannelIsNamed() =>
        Assert.Contains("needs Oz,", Assert.Throws<InputException>(() => Pick(StreamOf(new("O1"), new("O2")), "O1", "Oz")).Message);

    [Fact]
    public void UnlabelledChannelsAreNeverGuessed()
    {
        var stream = StreamOf(new(""), new(""));

        Assert.Contains("2 of the 2 channels of Amp have no label", Assert.Throws<InputException>(() => Pick(stream, "Oz")).Message);
        Assert.Throws<InputException>(() => Pick(stream));
        Assert.Equal(1, Assert.Single(new Montage(["", "Oz"], 50).Pick(stream, ["Oz"])).Index);
    }

    [Fact]
    public void ADoubledLabelIsRefused() =>
        Assert.Contains("2 channels are called Oz", Assert.Throws<InputException>(() => Pick(StreamOf(new("Oz"), new("oz")), "Oz")).Message);

    [Fact]
    public void OnlyEegIsDecodedByDefault() => Assert.Equal(
        ["Ch1"],
        Pick(StreamOf(new("Ch1"), new("HEOG", "uV"), new("Photodiode", "ARU"), new("Leg", "mV", "EMG"))).Select(channel => channel.Label));

    [Theory]
    [InlineData("volts", null, 1e6)]
    [InlineData("mV", null, 1e3)]
    [InlineData("", null, 1)]
    [InlineData("microvolts", "volts", 1e6)]
    public void ValuesAreScaledToMicrovolts(string declared, string? corrected, double scale) =>
        Assert.Equal(scale, Assert.Single(new Montage(["Oz"], 50, corrected).Map(StreamOf(new StreamChannel("Oz", declared)))).Scale);

    private static StreamInfo StreamOf(params StreamChannel[] channels) => new("Amp", "EEG", 250, SampleFormat.Real32, channels);

    private static IReadOnlyList<MappedChannel> Pick(StreamInfo stream, params string[] wanted) => Montage.AsDeclared(stream, 50).Pick(stream, wanted);
}
