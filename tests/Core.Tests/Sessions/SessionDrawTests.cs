using AoBci.Core.Protocols;
using AoBci.Core.Sessions;

namespace AoBci.Core.Tests.Sessions;

public class SessionDrawTests
{
    [Fact]
    public void EveryDrawOfEveryPresetIsItselfAValidProtocol() => Assert.All(Presets.All, preset =>
    {
        foreach (var seed in Enumerable.Range(0, 20))
        {
            var drawn = SessionDraw.Of(preset, seed, turn: seed);
            ProtocolRules.Check(drawn);
            Assert.Equal(preset.TrialCount, PlannedTrial.Plan(drawn, seed).Count);
        }
    });

    [Fact]
    public void CamsDrawsFourDifferentPairsWithEachFrequencyTwice()
    {
        var draws = Enumerable.Range(0, 50).Select(seed => SessionDraw.Of(Presets.Find("cams"), seed, 0).Blocks.Where(block => block.IsDecoded).Select(block => block.Targets).ToList()).ToList();

        Assert.All(draws, pairs =>
        {
            Assert.Equal([2, 2, 2, 2], pairs.SelectMany(pair => pair).CountBy(marker => marker).Select(count => count.Value));
            Assert.Equal(4, pairs.DistinctBy(pair => string.Join(' ', pair.Order())).Count());
        });
        Assert.Equal(12, draws.DistinctBy(pairs => string.Join(' ', pairs[0])).Count());
    }

    [Fact]
    public void TheHandStudyIsShuffledWithCalibrationAheadOfWhatItTrains()
    {
        var orders = Enumerable.Range(0, 30).Select(seed => SessionDraw.Of(Presets.Find("hand-study"), seed, 0).Blocks).ToList();

        Assert.All(orders, blocks =>
        {
            Assert.Equal([5, 5, 5], blocks.CountBy(block => block.Condition).Select(count => count.Value));
            Assert.Equal("cca", blocks.First(block => block.IsDecoded).Decoder);
        });
        Assert.Equal(30, orders.DistinctBy(blocks => string.Join(',', blocks.Select(block => block.Condition))).Count());
    }

    [Fact]
    public void TwelveParticipantsGetTheTwelveOrdersWithCalibrationBeforeTheGame()
    {
        List<string> Order(int turn) => [.. SessionDraw.Of(Presets.Find("watch-game-study"), seed: turn * 7, turn).Blocks.Select(block => block.Condition)];
        var orders = Enumerable.Range(0, 12).Select(Order).ToList();

        Assert.Equal(12, orders.DistinctBy(order => string.Join(',', order)).Count());
        Assert.All(orders, order => Assert.True(order.IndexOf("Calibration") < order.IndexOf("Game")));
        Assert.Equal(orders[0], Order(12));
    }
}
