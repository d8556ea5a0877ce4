using System.Numerics.Tensors;
using AoBci.Core.Signals;

namespace AoBci.Core.Decoding.Visual;

/// <summary>One session's background noise and responses, as <c>auto</c> has learned them. Immutable.</summary>
/// <param name="Covariance">Of the channels, for standing in for lost ones.</param>
/// <param name="Whitener">[innovation, delay × channel].</param>
/// <param name="Projection">[component, innovation]: the few directions that carry the response.</param>
/// <param name="Remainders">[target] of [component, sample].</param>
internal sealed record ResponseModel(RowMatrix Covariance, RowMatrix Whitener, RowMatrix Projection, ToneResponse[] Tones, RowMatrix[] Remainders)
{
    public static ResponseModel Read(BinaryReader reader, int channels, ToneBank bank, int mostDelays)
    {
        var (covariance, whitener) = (reader.ReadMatrix(channels, channels), reader.ReadMatrix(null, null));
        var projection = reader.ReadMatrix(null, whitener.Rows);
        var tones = reader.ReadList(() => ToneResponse.Read(reader, projection.Rows), bank.Tones.Length);
        var remainders = reader.ReadList(() => reader.ReadMatrix(projection.Rows, null), bank.Plan.TargetCount);
        var fits = Enumerable.Range(1, mostDelays).Any(delays => whitener.Columns == (delays + 1) * channels)
            && remainders.All(remainder => remainder.Columns == remainders[0].Columns);
        return fits ? new(covariance, whitener, projection, tones, remainders) : throw new InvalidDataException();
    }

    public void Write(BinaryWriter writer)
    {
        writer.WriteMatrix(Covariance);
        writer.WriteMatrix(Whitener);
        writer.WriteMatrix(Projection);
        writer.WriteList(Tones, tone => tone.Write(writer));
        writer.WriteList(Remainders, writer.WriteMatrix);
    }

    /// <summary>Fills <paramref name="evidence"/>, [<see cref="Evidence"/>, target], for a window of any length.</summary>
    public void Weigh(FilteredWindow window, ToneBank bank, RowMatrix evidence, Scratch scratch)
    {
        using var scope = scratch.Open();
        var fullSamples = Remainders[0].Columns;
        window = window.Cut((Whitener.Columns / Covariance.Rows) - 1, fullSamples);
        var filled = scratch.Take(window.Signals.Rows, window.Signals.Columns);
        window.Signals.CopyTo(filled);
        LostChannels.Fill(filled, window, Covariance, scratch);
        var innovations = Products.Multiply(Whitener, (window with { Signals = filled }).Embed(0, scratch), scratch);
        evidence.Clear();
        bank.ExcessPower(innovations, evidence[Evidence.Untrained], scratch);

        var components = Products.Multiply(Projection, innovations, scratch);
        var precision = Innovations.Precision(components, scratch, out _);
        var weighted = Products.Multiply(precision, components, scratch);
        var coefficients = bank.Coefficients(weighted, null, scratch).Reshape(Tones.Length, 2 * components.Rows);
        for (var tone = 0; tone < Tones.Length; tone++)
        {
            Tones[tone].Weigh(coefficients[tone], precision, (double)window.Samples / fullSamples, evidence.SliceColumns(bank.TargetOf[tone], 1), scratch);
        }

        for (var target = 0; target < Remainders.Length; target++)
        {
            using var targetScope = scratch.Open();
            var template = Remainders[target].SliceColumns(0, window.Samples);
            evidence[Evidence.Remainder, target] = weighted.Dot(template) - (precision.Dot(Products.Gram(template, scratch)) / 2);
        }

        // One fault of arithmetic must not spoil the weights for the rest of the session.
        if (!TensorPrimitives.IsFiniteAll<double>(evidence.Reshape(1, evidence.Rows * evidence.Columns)[0]))
        {
            evidence.Clear();
        }
    }
}
