using AoBci.Core.Protocols;
using AoBci.Core.Sessions;
using AoBci.Core.Signals;

namespace AoBci.Core.Tests.Protocols;

public class ProtocolJsonTests
{
    private static readonly Protocol HandBci = Presets.Find("hand-bci");

    [Fact]
    public void TheHandPresetIsThePapersExperiment()
    {
        Assert.Equal([(12, 10), (12, 12), (14, 14), (16, 11)], HandBci.Targets.Select(target => (target.Hand.PicturesPerCycle, target.Hand.FramesPerPicture)));
        Assert.Equal([1.5, 2.5, 1, 1.5], HandBci.Presentation.Phases.Select(phase => phase.Seconds));
        Assert.Equal(["cca", "etrca", "etrca", "etrca", "etrca"], HandBci.Blocks.Select(block => block.Decoder));
        Assert.Equal((140, new Band(3, 40), 2), (HandBci.TrialCount, HandBci.Decoding.Band, HandBci.Decoding.Harmonics));
    }

    [Theory]
    [InlineData(59.94, 5.994)]
    [InlineData(120, 6)]
    [InlineData(75, 6.25)]
    public void FrequenciesAreThoseThatTheScreenReallyShows(double refreshHz, double indexFingerHz) =>
        Assert.Equal(indexFingerHz, SessionChecks.TargetsAt(HandBci, refreshHz)[0].FrequenciesHz[0], 1e-9);

    [Fact]
    public void AScreenOnWhichTargetsCollideIsRefused() =>
        Assert.Contains("same rate", Assert.Throws<InputException>(() => SessionChecks.TargetsAt(HandBci, 45)).Message);

    [Fact]
    public void EveryPresetSurvivesBeingWrittenAndRead() =>
        Assert.All(Presets.All, preset => Assert.Equivalent(preset, ProtocolJson.Parse(ProtocolJson.Write(preset), "preset.json"), strict: true));

    [Theory]
    [InlineData("\"formatVersion\": 1", "\"formatVersion\": 99, \"novelty\": 1", "Update AoBciWeb")]
    [InlineData("\"formatVersion\": 1,", "", "no formatVersion")]
    [InlineData("\"harmonics\"", "\"harmonic\"", "decoding.harmonic is not a field")]
    [InlineData("\"windowSeconds\": 2.5,", "", "lacks 'windowSeconds'")]
    [InlineData("\"movement\": \"thumb\"", "\"movement\": \"wave\"", "targets[1].hand.movement has a value")]
    [InlineData("\"title\": \"Four hands\"", "\"title\": null", "title has a value")]
    [InlineData("\"trials\": 28", "\"trials\": 27", "blocks[0].trials must be a multiple")]
    [InlineData("\"decoder\": \"cca\"", "\"decoder\": \"etrca\"", "blocks[0].decoder is etrca, which needs")]
    [InlineData("\"decoder\": \"cca\"", "\"decoder\": \"magic\"", "must be one of cca")]
    [InlineData("\"framesPerPicture\": 11", "\"framesPerPicture\": 10", "targets[3].hand.framesPerPicture must differ")]
    [InlineData("\"windowSeconds\": 2.5", "\"windowSeconds\": 3", "must not exceed the stimulus")]
    [InlineData("Well done", "Tr\uFFFDs bien", "Save it as UTF-8")]
    [InlineData("\"harmonics\": 2", "\"harmonics\": 2, \"harmonics\": 3", "repeats a field")]
    [InlineData("\"targets\": [", "\"targets\": [null,", "targets[0]")]
    [InlineData("\"blocks\": [", "\"blocks\": [[", "line ")]
    public void AMistakeIsReportedWithItsFileAndField(string right, string wrong, string message)
    {
        var json = ProtocolJson.Write(HandBci).Replace(right, wrong);

        var fault = Assert.Throws<InputException>(() => ProtocolJson.Parse(json, "mine.json"));

        Assert.StartsWith("mine.json: ", fault.Message);
        Assert.Contains(message, fault.Message);
    }
}
