namespace AoBci.Core.Tests.Recordings;

internal static class Damage
{
    private const int Rounds = 1500;
    private const long MostAllocatedBytes = 16 << 20;

    /// <summary>Reads many damaged copies of a small file. Each must give a result or an <see cref="InputException"/>, in little memory.</summary>
    public static void AssertSurvived(byte[] intact, Func<byte[], object> read)
    {
        var random = new Random(11);
        var likely = "0123456789999-+.,=e \n"u8.ToArray();
        var refusals = 0;
        for (var round = 0; round < Rounds; round++)
        {
            var content = intact[..(round % 5 == 0 ? random.Next(1, intact.Length) : intact.Length)];
            for (var spot = random.Next(4); spot >= 0; spot--)
            {
                var start = random.Next(content.Length);
                content.AsSpan(start, Math.Min(random.Next(1, 9), content.Length - start)).Fill(round % 3 == 0 ? (byte)random.Next(256) : likely[random.Next(likely.Length)]);
            }

            var before = GC.GetAllocatedBytesForCurrentThread();
            try
            {
                read(content);
            }
            catch (InputException)
            {
                refusals++;
            }

            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, MostAllocatedBytes);
        }

        Assert.InRange(refusals, 1, Rounds - 1);
    }
}
