namespace AoBci.Core.Decoding.Visual;

/// <summary>A saved decoder, little-endian, in an <see cref="Envelope"/>: its name, the channel count, the settings that it was trained under, and what it learned.</summary>
internal static class DecoderFile
{
    /// <summary>Measured rates, and frequencies derived from a measured refresh rate, differ slightly from day to day.</summary>
    private const double Tolerance = 0.005;
    private const string Remedy = "Start without it, and calibrate again.";

    private static ReadOnlySpan<byte> Signature => "AOBV"u8;

    public static byte[] Write(IStoredDecoder decoder) => Envelope.Seal(Signature, writer =>
    {
        writer.Write(decoder.Plan.Recipe.Name);
        writer.Write(decoder.Channels);
        foreach (var (_, values) in Settings(decoder.Plan))
        {
            writer.WriteList(values, writer.Write);
        }

        decoder.Write(writer);
    });

    /// <exception cref="InputException">The bytes are damaged, or do not fit <paramref name="decoder"/>.</exception>
    public static void Read(byte[] saved, IStoredDecoder decoder, int channelCount)
    {
        using var reader = Envelope.Open(saved, Signature);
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
