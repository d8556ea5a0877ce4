namespace AoBci.Testing;

/// <summary>Public recordings, read in place from the folder beside the checkout.</summary>
internal static class SharedData
{
    public static string PathOf(string relativePath)
    {
        var root = Checkout.PathOf("../shared/data");
        Prerequisite.Require(Directory.Exists(root), "The public recordings are not in ../shared/data.");
        return Path.Combine(root, relativePath);
    }
}
