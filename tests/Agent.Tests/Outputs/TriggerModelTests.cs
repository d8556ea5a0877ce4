namespace AoBci.Agent.Tests.Outputs;

public class TriggerModelTests
{
    private const int Sequences = 3000;
    private const int StepsInASequence = 60;

    [Fact]
    public void NoPulseUnlessArmedEarnedTimelyAndLoggedAndEveryPulseEnds()
    {
        var pulses = 0;
        var pulsesCutByAKill = 0;
        for (var seed = 0; seed < Sequences; seed++)
        {
            using var world = new TriggerWorld(seed);
            for (var step = 0; step < StepsInASequence; step++)
            {
                world.TakeRandomStep();
            }

            world.EndSession();

            Assert.True(world.Model.Violation is null, $"Seed {seed}: {world.Model.Violation}\n{world.History}");
            pulses += world.Model.Pulses;
            pulsesCutByAKill += world.PulsesCutByAKill;
        }

        // Triggers that never fired would keep every rule.
        TestContext.Current.TestOutputHelper.WriteLine($"{pulses} pulses, {pulsesCutByAKill} cut by a kill");
        Assert.True(pulses > Sequences, $"Only {pulses} pulses were given.");
        Assert.True(pulsesCutByAKill > 50, $"Only {pulsesCutByAKill} pulses met a kill.");
    }
}
