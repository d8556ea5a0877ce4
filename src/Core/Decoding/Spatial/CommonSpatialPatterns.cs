using AoBci.Core.Signals;

namespace AoBci.Core.Decoding.Spatial;

/// <summary>Spatial filters whose power differs most between two classes (Ramoser, Müller-Gerking and Pfurtscheller 2000).</summary>
internal static class CommonSpatialPatterns
{
    private const double LeastPower = 1e-4;

    /// <summary>
    /// ρ: the share of each channel's power that is taken for noise of its own, so that no filter rests on a tiny difference.
    /// It grows as the number of covariances to be estimated does: 0.001 for 10 channels, 0.04 for 64.
    /// </summary>
    public static double Ridge(int channels) => 1e-5 * channels * channels;

    /// <summary>
    /// The solutions of (A − B)·w = λ·(A + B + ρD)·w, with D the diagonal of A + B, taken from the two ends of the spectrum in turn.
    /// There are at most as many as A + B has rank.
    /// </summary>
    /// <param name="first">A, [channel, channel].</param>
    /// <param name="second">B, [channel, channel].</param>
    /// <returns>[filter, channel].</returns>
    public static RowMatrix Filters(RowMatrix first, RowMatrix second, int count, Scratch scratch)
    {
        using var scope = scratch.Open();
        var (sum, difference) = (first.Copy(), first.Copy());
        sum.Add(second);
        difference.Add(second, -1);
        var ridged = sum.Copy();
        for (var channel = 0; channel < sum.Rows; channel++)
        {
            ridged[channel, channel] *= 1 + Ridge(sum.Rows);
        }

        // A direction that the channels do not span, as under an average reference, has nothing but the ridge in it.
        var all = Eigen.Of(difference, ridged, scratch).Vectors;
        var power = Products.Through(all, sum, scratch);
        List<int> live = [.. Enumerable.Range(0, all.Rows).Where(filter => power[filter, filter] > LeastPower)];
        return RowMatrix.Stack([.. Enumerable.Range(0, Math.Min(count, live.Count)).Select(rank => all.SliceRows(rank % 2 == 0 ? live[rank / 2] : live[^((rank / 2) + 1)], 1))]);
    }
}
