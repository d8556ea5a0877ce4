using System.Security.Cryptography;

namespace AoBci.Core.Decoding.Visual;

/// <summary>
/// A saved decoder, little-endian: a signature, the version, the decoder's name, the channel count, the settings that it was
/// trained under, what it learned, and the SHA-256 of all that.
/// </summary>
internal static class DecoderFile
{
    private const ushort Version = 1;

    /// <summary>Measured rates, and frequencies derived from a measured refresh rate, differ slightly from day to day.</summary>
    private const double Tolerance = 0.005;
    private const string Remedy = "Start without it, and calibrate again.";

    private static ReadOnlySpan<byte> Signature => "AOBV"u8;

    public static byte[] Write(IStoredDecoder decoder)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        writer.Write(Signature);
        writer.Write(Version);
        writer.Write(decoder.Plan.Recipe.Name);
        writer.Write(decoder.Channels);
        foreach (var (_, values) in Settings(decoder.Plan))
        {
            writer.WriteList(values, writer.Write);
        }

        decoder.Write(writer);
        writer.Write(SHA256.HashData(stream.ToArray()));
        return stream.ToArray();
    }

    /// <exception cref="InputException">The bytes are damaged, or do not fit <paramref name="decoder"/>.</exception>
    public static void Read(byte[] saved, IStoredDecoder decoder, int channelCount)
    {
        var end = saved.Length - SHA256.HashSizeInBytes;
        if (end < Signature.Length + sizeof(ushort) || !saved.AsSpan().StartsWith(Signature))
        {
            throw new InputException($"This is not a saved visual decoder. {Remedy}");
        }

        using var reader = new BinaryReader(new MemoryStream(saved, Signature.Length, end - Signature.Length));
        if (reader.ReadUInt16() is not Version and var version)
        {
            throw new InputException($"The decoder was saved in format {version}, and this program reads format {Version}. Update the program, or calibrate again.");
        }

        if (!SHA256.HashData(saved.AsSpan(0, end)).AsSpan().SequenceEqual(saved.AsSpan(end)))
        {
            throw new InputException($"The saved decoder is damaged. {Remedy}");
        }

        try
        {
            decoder.Read(reader, ReadHeader(reader, decoder.Plan, channelCount));
        }
        catch (Exception fault) when (fault is InvalidDataException or IOException or FormatException)
        {
            throw new InputException($"The saved decoder does not fit these settings. {Remedy}", fault);
        }
    }

    /// <returns>How many channels the saved decoder had learned from.</returns>
    private static int ReadHeader(BinaryReader reader, VisualPlan plan, int channelCount)
    {
        var (name, channels) = (reader.ReadString(), reader.ReadInt32());
        if (name != plan.Recipe.Name)
        {
            throw new InputException($"The saved decoder is {name}, not {plan.Recipe.Name}. {Remedy}");
        }

        if (channels != 0 && channels != channelCount)
        {
            throw new InputException($"The saved decoder learned from {channels} channels, not {channelCount}. {Remedy}");
        }

        foreach (var (what, values) in Settings(plan))
        {
            var stored = reader.ReadList(reader.ReadDouble);
            if (stored.Length != values.Length || stored.Zip(values).Any(pair => Math.Abs(pair.First - pair.Second) > Tolerance * Math.Abs(pair.Second)))
            {
                throw new InputException($"The saved decoder was trained with {what}. {Remedy}");
            }
        }

        return channels;
    }

    private static (string What, double[] Values)[] Settings(VisualPlan plan) =>
    [
        ("other targets", [.. plan.Setup.Targets.SelectMany(target => target.FrequenciesHz.Prepend(target.FrequenciesHz.Count).Append(target.PhaseDegrees ?? 0))]),
        ("another sample rate", [plan.Setup.SampleRateHz]),
        ("another window or latency", [plan.Setup.WindowSeconds, plan.Setup.LatencySeconds]),
        ("other filters or harmonics", [plan.Setup.MainsHz ?? 0, plan.Decimation, plan.Harmonics, plan.Band.HighHz, .. plan.SubBands.Select(band => band.LowHz)]),
    ];
}
