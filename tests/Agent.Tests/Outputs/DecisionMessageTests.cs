using System.Text.Json;
using AoBci.Agent.Outputs;
using AoBci.Core;
using AoBci.Core.Messages;
using AoBci.Core.Protocols;

namespace AoBci.Agent.Tests.Outputs;

public class DecisionMessageTests
{
    private const string Start = """{"event":"decided","trial":3,"cued":"thumb",""";

    private static readonly Protocol Hands = TestProtocols.Brief();

    [Theory]
    [InlineData(0.1, false, true, """ "chosen":"thumb","correct":true,"earned":true} """)]
    [InlineData(0.1, true, true, """ "chosen":"thumb","correct":true,"earned":false} """)]
    [InlineData(0.1, false, false, """ "chosen":"thumb","correct":true,"earned":false} """)]
    [InlineData(1.8, false, true, """ "correct":false,"earned":false,"late":true} """)]
    public void AListenerIsToldToRewardOnlyWhatWasEarnedInTime(double delay, bool optsOut, bool isRunning, string rest)
    {
        var protocol = Hands with { Blocks = [Hands.Blocks[0] with { NoTriggers = optsOut }] };
        var decided = new SessionEvent.Decided(3, 1, Cued: 1, "cca", Chosen: 1, []) { LastSampleTime = 10 };

        var message = DecisionMessage.Of(decided, protocol, now: 10 + delay, isRunning);

        Assert.Equal(Start + rest.Trim(), JsonSerializer.Serialize(message, StoredJson.Options));
    }

    [Theory]
    [InlineData(0.1, """{"event":"windowDecided","trial":3,"chosen":"thumb"}""")]
    [InlineData(1.8, """{"event":"windowDecided","trial":3,"late":true}""")]
    public void ALateWindowChoosesNothing(double delay, string expected)
    {
        var window = new SessionEvent.WindowDecided(3, 1, Chosen: 1, []) { LastSampleTime = 10 };

        var message = DecisionMessage.Of(window, Hands, now: 10 + delay, isRunning: true);

        Assert.Equal(expected, JsonSerializer.Serialize(message, StoredJson.Options));
    }
}
