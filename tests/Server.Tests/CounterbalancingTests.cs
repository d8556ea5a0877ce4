using AoBci.Core.Messages;
using AoBci.Core.Protocols;
using AoBci.Server.Tests.Harness;
using AoBci.Web.Participants;

namespace AoBci.Server.Tests;

public class CounterbalancingTests
{
    [Fact]
    public async Task EachNewParticipantGetsTheNextOrderAndKeepsIt()
    {
        await using var clinic = await Clinic.StartAsync();
        await clinic.AddPairedStationAsync();
        clinic.RunSimulatedAgent();
        var brief = TestProtocols.Brief();
        var request = await clinic.RequestAsync(brief with { BlockOrder = BlockOrder.Counterbalanced, Blocks = [brief.Blocks[0] with { Condition = "A" }, brief.Blocks[0] with { Condition = "B" }] });
        var second = await clinic.Get<IParticipants>().AddAsync("P-2", BodySide.Left, simulated: true);

        List<string> firstConditions = [];
        foreach (var participantId in new[] { request.ParticipantId, second, request.ParticipantId })
        {
            await clinic.StationWhenAsync(station => station.IsFree);
            var sessionId = await clinic.Sessions.StartAsync(request with { ParticipantId = participantId });
            await clinic.Sessions.ControlAsync(sessionId, SessionCommand.Stop);
            await clinic.UntilStoredAsync(sessionId);
            firstConditions.Add((await clinic.Sessions.ReadAsync(sessionId)).Manifest.Protocol.Blocks[0].Condition);
        }

        Assert.Equal(["A", "B", "A"], firstConditions);
    }
}
