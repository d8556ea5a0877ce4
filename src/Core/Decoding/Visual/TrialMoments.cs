using AoBci.Core.Signals;

namespace AoBci.Core.Decoding.Visual;

/// <summary>The first two moments of one target's centred trials X.</summary>
/// <param name="Mean">The mean of X, [channel, sample]: the template.</param>
/// <param name="Power">The mean of X·Xᵀ, [channel, channel].</param>
internal sealed record TrialMoments(int Count, RowMatrix Mean, RowMatrix Power)
{
    /// <param name="trial">Gives each trial in turn, and may take memory from <paramref name="scratch"/> for it.</param>
    public static TrialMoments Of(int count, Func<int, RowMatrix> trial, Scratch scratch)
    {
        TrialMoments? moments = null;
        for (var index = 0; index < count; index++)
        {
            using var scope = scratch.Open();
            var signal = trial(index);
            moments ??= new(count, new RowMatrix(signal.Rows, signal.Columns), new RowMatrix(signal.Rows, signal.Rows));
            moments.Mean.Add(signal, 1.0 / count);
            moments.Power.Add(Products.Gram(signal, scratch), 1.0 / count);
        }

        return moments ?? throw new ArgumentOutOfRangeException(nameof(count));
    }
}
