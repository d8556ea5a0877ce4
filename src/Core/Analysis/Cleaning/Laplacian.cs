using System.Numerics.Tensors;
using AoBci.Core.Signals;

namespace AoBci.Core.Analysis.Cleaning;

/// <summary>The small Laplacian: a channel less the mean of its neighbours.</summary>
internal static class Laplacian
{
    private const double FarthestRadii = 0.45;
    private const double LeastAlignment = 0.87;

    /// <summary>The nearest electrode in front, behind, to the left and to the right; none unless at least three of them are there.</summary>
    public static int[] Neighbours(IReadOnlyList<string> labels, int centre)
    {
        if (Electrodes.Position(labels[centre]) is not var (x, y))
        {
            return [];
        }

        var near = (from channel in Enumerable.Range(0, labels.Count)
                    let place = Electrodes.Position(labels[channel])
                    where place is not null
                    let offset = (X: place.Value.X - x, Y: place.Value.Y - y)
                    let distance = double.Hypot(offset.X, offset.Y)
                    where distance is > 0 and <= FarthestRadii
                    orderby distance
                    select (Channel: channel, X: offset.X / distance, Y: offset.Y / distance)).ToList();
        (int X, int Y)[] directions = [(0, 1), (0, -1), (-1, 0), (1, 0)];
        int[] found = [.. directions.SelectMany(way => near.Where(other => (other.X * way.X) + (other.Y * way.Y) >= LeastAlignment).Take(1)).Select(other => other.Channel)];
        return found.Length >= 3 ? found : [];
    }

    /// <summary>With no neighbours, the channel as it is.</summary>
    public static Continuous Of(Continuous eeg, int centre, IReadOnlyList<int> neighbours)
    {
        var samples = (float[])eeg.Microvolts[centre].Clone();
        foreach (var neighbour in neighbours)
        {
            TensorPrimitives.MultiplyAdd(eeg.Microvolts[neighbour], -1f / neighbours.Count, samples, samples);
        }

        return eeg with { Labels = [eeg.Labels[centre]], Microvolts = [samples] };
    }
}
