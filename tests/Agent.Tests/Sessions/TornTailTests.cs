using AoBci.Agent.Sources.Simulation;
using AoBci.Core;
using AoBci.Core.Recordings.Xdf;

namespace AoBci.Agent.Tests.Sessions;

public class TornTailTests
{
    [Theory]
    [InlineData(new byte[] { 0, 0, 0, 0 })]
    [InlineData(new byte[] { 4, 0, 0, 100, 0 })]
    public void DamageNearTheEndIsNotTakenForATornTailAndNothingIsCut(byte[] lengthField)
    {
        using var bench = new Bench { Catalog = new SimulatedCatalog(rateHz: 250) };
        bench.Run(TestProtocols.Brief());
        var bytes = File.ReadAllBytes(bench.Recording);
        lengthField.CopyTo(bytes, XdfFraming.WholeLength(bytes.AsSpan(0, bytes.Length / 2), 0));

        var refusal = Assert.Throws<InputException>(() => bench.Continue(bytes));

        Assert.Contains("damaged", refusal.Message);
        Assert.Equal(bytes, File.ReadAllBytes(bench.Recording));
    }
}
