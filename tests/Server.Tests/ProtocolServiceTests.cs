using AoBci.Core;
using AoBci.Core.Protocols;
using AoBci.Server.Data;
using AoBci.Server.Tests.Harness;
using AoBci.Web.Protocols;
using Microsoft.EntityFrameworkCore;

namespace AoBci.Server.Tests;

public class ProtocolServiceTests
{
    [Fact]
    public async Task EditingMakesANewVersionAndLeavesTheOldOneAsItWas()
    {
        await using var clinic = await Clinic.StartAsync();
        var protocols = clinic.Get<IProtocols>();
        var first = await protocols.SaveAsync(TestProtocols.Brief());

        Assert.Equal(first, await protocols.SaveAsync(TestProtocols.Brief()));
        var second = await protocols.SaveAsync(TestProtocols.Brief(trials: 8));

        var listed = Assert.Single(await protocols.ListAsync(), summary => summary.Protocol.Id == "brief");
        Assert.Equal((second, 2), (listed.Id, listed.Version));
        await using var database = clinic.Get<IDbContextFactory<Database>>().CreateDbContext();
        Assert.Equal(ProtocolJson.Write(TestProtocols.Brief()), database.Protocols.Single(row => row.Id == first).Json);
        await Assert.ThrowsAsync<InputException>(() => protocols.SaveAsync(TestProtocols.Brief() with { Id = "hand-bci" }));
        await Assert.ThrowsAsync<InputException>(() => protocols.SaveAsync(TestProtocols.Brief() with { Title = "Two\nlines" }));
    }
}
