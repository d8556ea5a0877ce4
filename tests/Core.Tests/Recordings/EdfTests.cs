using AoBci.Core.Recordings;

namespace AoBci.Core.Tests.Recordings;

public sealed class EdfTests : IDisposable
{
    private static readonly (string, string)[] ThreeSeconds = [("+0||", ""), ("+1||", ""), ("+2||", "")];

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void ADiscontinuousFileKeepsItsGapsAndTimesEventsFromTheFirstSample()
    {
        var recording = Read(EdfFile.Build("EDF+D", "3", ("+0.25||\0+0.75~2|Müde|two|", ""), ("+1.25||", "+1.5|other signal|"), ("+10.25||here|", "")));

        Assert.Equal("EDF+D", recording.Format);
        Assert.Equal([new Gap(2, 8)], recording.Gaps);
        Assert.Equal([new(0.5, "Müde"), new(0.5, "two"), new(1.25, "other signal"), new RecordingEvent(10, "here")], recording.Events);
        Assert.Equal((8, 8, 12), recording.Locate(recording.Channels[0], 10));
        Assert.Equal(11, recording.Channels[0].Samples.Span[11], 1e-9);
        Assert.Empty(recording.Warnings);
    }

    [Theory]
    [InlineData("3", 5, 8, "cut short")]
    [InlineData("99999999", 0, 12, "cut short")]
    [InlineData("-1", 0, 12, "not closed")]
    [InlineData("1", 0, 12, "longer")]
    public void TheLengthOfTheFileOverrulesItsHeader(string statedRecords, int missingBytes, int samples, string warning)
    {
        var recording = Read(EdfFile.Build("EDF+C", statedRecords, ThreeSeconds)[..^missingBytes]);

        Assert.Equal(samples, recording.Channels[0].Samples.Length);
        Assert.Contains(warning, Assert.Single(recording.Warnings));
    }

    [Fact]
    public void AContinuousFileWhoseRecordsJumpIsFlagged() =>
        Assert.Contains("out of step", Assert.Single(Read(EdfFile.Build("EDF+C", "2", ("+0||", ""), ("+7||", ""))).Warnings));

    [Theory]
    [InlineData(0, "empty")]
    [InlineData(300, "inside its header")]
    [InlineData(1024 + EdfFile.RecordBytes - 1, "first whole data record")]
    public void AFileWithNoSamplesIsRefusedByName(int length, string cause)
    {
        var fault = Assert.Throws<InputException>(() => Read(EdfFile.Build("EDF+C", "3", ThreeSeconds)[..length]));

        Assert.StartsWith(_folder.PathOf("recording.dat"), fault.Message);
        Assert.Contains(cause, fault.Message);
    }

    [Fact]
    public void DamageEndsInARecordingOrAClearFault() =>
        Damage.AssertSurvived(EdfFile.Build("EDF+D", "3", ThreeSeconds), Read);

    private Recording Read(byte[] content)
    {
        File.WriteAllBytes(_folder.PathOf("recording.dat"), content);
        return RecordingFile.Read(_folder.PathOf("recording.dat"));
    }
}
