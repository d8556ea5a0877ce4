namespace AoBci.Testing;

internal static class Prerequisite
{
    /// <summary>Skips the test where something it needs is absent, except under CI, where a skip would hide it.</summary>
    public static void Require(bool present, string absenceMessage)
    {
        var underCi = !string.IsNullOrEmpty(Environment.GetEnvironmentVariable("CI"));
        Assert.True(present || !underCi, absenceMessage);
        Assert.SkipUnless(present, absenceMessage);
    }
}
