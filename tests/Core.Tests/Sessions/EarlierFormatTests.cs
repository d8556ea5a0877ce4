using System.IO.Compression;
using AoBci.Core.Messages;
using AoBci.Core.Protocols;
using AoBci.Core.Recordings;
using AoBci.Core.Sessions;
using AoBci.Core.Signals;

namespace AoBci.Core.Tests.Sessions;

public class EarlierFormatTests
{
    [Fact]
    public void ASessionInFormatOneOpensWholeAndDecodesAsItDid()
    {
        using var folder = new TempFolder();
        var path = folder.PathOf("session.xdf");
        using (var packed = new GZipStream(File.OpenRead(Checkout.PathOf("tests/fixtures/session-v1.xdf.gz")), CompressionMode.Decompress))
        using (var file = File.Create(path))
        {
            packed.CopyTo(file);
        }

        var (progress, (live, offline)) = (SessionProgress.Read(path), Redecoding.Of(path));

        Assert.Equal((1, 1, 4, SessionOutcome.Completed), (progress.Manifest.FormatVersion, progress.Manifest.Protocol.FormatVersion, progress.TrialsRun, progress.Ending.Outcome));
        Assert.Equal(32, RecordingFile.Read(path).Channels.Count(channel => channel.Kind == ChannelKind.Eeg));
        Assert.Equal(live.SelectMany(decision => decision.Scores), offline.SelectMany(decision => decision.Scores), (one, other) => Math.Abs(one - other) < 1e-9);
    }

    [Fact]
    public void TheKeyOfASavedDecoderIsStillWhatFormatOneStored()
    {
        const string Facts = "index:::10:IndexFinger\nthumb:::12:Thumb\ngrasp:::14:Grasp\nball:::11:BallGrasp\nPO3\nPOZ\nPO4\nO1\nOZ\nO2\n250\n50\n2.5\n0\n\n\n\n\n\n\n";
        var hands = Presets.Find("hand-auto");
        var stream = new StreamInfo("Amplifier", "EEG", 250, SampleFormat.Real32, [.. hands.Decoding.Channels.Select(label => new StreamChannel(label))]);

        Assert.Equal(Convert.ToHexStringLower(System.Security.Cryptography.SHA256.HashData(System.Text.Encoding.UTF8.GetBytes(Facts))), DecoderKey.Of(hands, stream, Montage.AsDeclared(stream, 50)));
    }
}
