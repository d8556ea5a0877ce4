using System.Text;
using AoBci.Core.Recordings;

namespace AoBci.Core.Tests.Recordings;

public sealed class BrainVisionTests : IDisposable
{
    private const string Markers = """
        Brain Vision Data Exchange Marker File, Version 1.0
        [Marker Infos]
        Mk1=New Segment,,1,1,0,20240101100000000000
        Mk2=Stimulus,S  1\1 left,2,1,0
        Mk3=New Segment,,3,1,0,20240101100010000000
        Mk4=Comment,after,3,1,0
        """;

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("run.vhdr")]
    [InlineData("run.eeg")]
    [InlineData("run.vmrk")]
    public void AnyFileOfTheSetOpensItWithItsPausesMarked(string name)
    {
        Write("run");

        var recording = RecordingFile.Read(_folder.PathOf(name));

        Assert.Equal([0.5, 1.5, 2.5], recording.Channels[0].Samples.ToArray());
        Assert.Equal([2000, 4000, 6000], recording.Channels[1].Samples.ToArray());
        Assert.Equal([new Gap(1, 9)], recording.Gaps);
        Assert.Equal([new(0, "New Segment"), new(0.5, "S  1, left"), new(10, "New Segment"), new RecordingEvent(10, "after")], recording.Events);
        Assert.Empty(recording.Warnings);
    }

    [Fact]
    public void ARenamedSetReadsItsOwnFilesEvenBesideOnesWithTheOldName()
    {
        Write("run", data: new byte[12]);

        var recording = RecordingFile.Read(Write("patient 7"));

        Assert.Equal(0.5, recording.Channels[0].Samples.Span[0]);
        Assert.Contains(recording.Warnings, warning => warning.Contains("renamed", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("[Binary Infos]\nUseBigEndianOrder=YES", "\0\u0001\0\0\0\u0003\0\0")]
    [InlineData("[Binary Infos]\nBinaryFormat=INT_32\nDataOffset=2", "xx\u0001\0\0\0\0\0\0\0\u0003\0\0\0\0\0\0\0")]
    [InlineData("DataFormat=ASCII\n[ASCII Infos]\nDecimalSymbol=,\nSkipLines=1", "Cz Pz\r\n1,0 0\r\n3,0 0\r\n5,")]
    public void ReadsTheRarerEncodings(string settings, string data) =>
        Assert.Equal([0.5, 1.5], RecordingFile.Read(Write("run", settings, Encoding.Latin1.GetBytes(data))).Channels[0].Samples.ToArray());

    [Theory]
    [InlineData("", 2, 2)]
    [InlineData("DataPoints=999999999999", 2, 2)]
    [InlineData("DataOrientation=VECTORIZED\nDataPoints=3", 3, 2)]
    public void AFileCutShortOpensAsFarAsItGoes(string settings, int first, int second)
    {
        var recording = RecordingFile.Read(Write("run", settings, new byte[11]));

        Assert.Equal([first, second], recording.Channels.Select(channel => channel.Samples.Length));
        Assert.Contains(recording.Warnings, warning => warning.Contains("cut short", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("DataType=FREQUENCYDOMAIN", "must be TIMEDOMAIN")]
    [InlineData("[Channel Infos]\nCh3=Oz", "counts 2 channels but lists 3")]
    [InlineData("DataOrientation=VECTORIZED", "where each channel starts")]
    public void WhatCannotBeReadRightIsRefused(string settings, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => RecordingFile.Read(Write("run", settings, new byte[11]))).Message);

    [Fact]
    public void MissingFilesAreNamed()
    {
        var header = Write("run");

        File.Delete(_folder.PathOf("run.vmrk"));
        Assert.Contains("run.vmrk is missing", Assert.Single(RecordingFile.Read(header).Warnings));
        File.Delete(_folder.PathOf("run.eeg"));
        Assert.Contains("run.eeg, is missing", Assert.Throws<InputException>(() => RecordingFile.Read(header)).Message);
    }

    [Theory]
    [InlineData("run.vhdr")]
    [InlineData("run.vmrk")]
    public void DamageEndsInARecordingOrAClearFault(string name)
    {
        Write("run", "DataPoints=3\nDataOrientation=VECTORIZED");
        var path = _folder.PathOf(name);

        Damage.AssertSurvived(File.ReadAllBytes(path), content =>
        {
            File.WriteAllBytes(path, content);
            return RecordingFile.Read(path);
        });
    }

    private string Write(string name, string settings = "", byte[] data = null)
    {
        File.WriteAllBytes(_folder.PathOf($"{name}.eeg"), data ?? [1, 0, 2, 0, 3, 0, 4, 0, 5, 0, 6, 0]);
        _folder.Write($"{name}.vmrk", Markers);
        return _folder.Write($"{name}.vhdr", $"""
            Brain Vision Data Exchange Header File Version 1.0
            [Common Infos]
            DataFile=C:\Data\run.eeg
            MarkerFile=run.vmrk
            NumberOfChannels=2
            SamplingInterval=500000
            {settings}
            [Channel Infos]
            Ch1=Cz,,0.5
            Ch2=Pz,,,mV
            """);
    }
}
