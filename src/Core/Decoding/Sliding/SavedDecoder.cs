using AoBci.Core.Decoding.Classifiers;
using AoBci.Core.Signals;

namespace AoBci.Core.Decoding.Sliding;

/// <summary>A trained decoder as bytes: the setup that it was made for, then its duels. The bands are stored, so a recipe may change without harm.</summary>
internal static class SavedDecoder
{
    // Rates are measured, so one amplifier never gives quite the same twice.
    private const double Tolerance = 0.01;

    private static ReadOnlySpan<byte> Signature => "AOSD"u8;

    public static byte[] Write(Recipe recipe, SlidingSetup setup, IReadOnlyList<Duel> duels) => Envelope.Seal(Signature, writer =>
    {
        writer.Write((int)recipe.Family);
        writer.Write(recipe.Name);
        writer.WriteList(setup.Classes, writer.Write);
        writer.WriteList(setup.Channels, writer.Write);
        writer.WriteNumbers([setup.SampleRateHz, setup.WindowSeconds, setup.FlickerHz ?? 0, setup.MainsHz ?? 0]);
        writer.WriteList(duels, duel =>
        {
            writer.WriteList(duel.Projections, projection => Write(writer, projection));
            writer.WriteNumbers(duel.Standardiser.Offsets);
            writer.WriteNumbers(duel.Standardiser.Scales);
            writer.Write((int)duel.Rule.Kernel.Kind);
            writer.Write(duel.Rule.Kernel.Gamma);
            writer.WriteList(duel.Rule.SupportVectors, writer.WriteNumbers);
            writer.WriteNumbers(duel.Rule.Coefficients);
            writer.Write(duel.Rule.Bias);
        });
    });

    /// <exception cref="InputException">The bytes are not those of this recipe with this setup.</exception>
    public static Duel[] Read(byte[] saved, Recipe recipe, SlidingSetup setup)
    {
        using var reader = Envelope.Open(saved, Signature);
        var (family, name) = ((DecoderFamily)reader.ReadInt32(), reader.ReadString());
        Require(family == recipe.Family && name == recipe.Name, "method", $"{family} {name}", $"{recipe.Family} {recipe.Name}");
        var (classes, channels, numbers) = (reader.ReadList(reader.ReadString), reader.ReadList(reader.ReadString), reader.ReadNumbers());
        Require(classes.SequenceEqual(setup.Classes), "classes", string.Join(", ", classes), string.Join(", ", setup.Classes));
        Require(channels.SequenceEqual(setup.Channels, EqualityComparer<string>.Create(ChannelNames.Match!)), "channels", string.Join(", ", channels), string.Join(", ", setup.Channels));
        RequireNear("sample rate", numbers[0], setup.SampleRateHz, "Hz");
        RequireNear("window", numbers[1], setup.WindowSeconds, "s");
        RequireNear("flicker frequency", numbers[2], setup.FlickerHz ?? 0, "Hz");
        RequireNear("mains notch", numbers[3], setup.MainsHz ?? 0, "Hz");
        return reader.ReadList(() => new Duel(
            reader.ReadList(() => ReadProjection(reader, channels.Length)),
            new Standardiser(reader.ReadNumbers(), reader.ReadNumbers()),
            new KernelMachine(new Kernel((KernelKind)reader.ReadInt32(), reader.ReadDouble()), reader.ReadList(reader.ReadNumbers), reader.ReadNumbers(), reader.ReadDouble())));
    }

    private static void Write(BinaryWriter writer, Projection projection)
    {
        writer.Write(projection.Passband.Band.LowHz);
        writer.Write(projection.Passband.Band.HighHz);
        writer.Write(projection.Passband.Order);
        writer.Write((int)projection.Passband.Kind);
        writer.WriteMatrix(projection.Filters);
        writer.WriteMatrix(projection.Typical);
        writer.Write(projection.PowerCeiling);
    }

    private static Projection ReadProjection(BinaryReader reader, int channels) => new(
        new Passband(new Band(reader.ReadDouble(), reader.ReadDouble()), reader.ReadInt32(), (FeatureKind)reader.ReadInt32()),
        reader.ReadMatrix(null, channels),
        reader.ReadMatrix(null, channels),
        reader.ReadDouble());

    private static void RequireNear(string setting, double saved, double wanted, string unit)
    {
        string Show(double value) => value == 0 ? "none" : $"{value:0.###} {unit}";
        Require(Math.Abs(saved - wanted) <= Tolerance * saved, setting, Show(saved), Show(wanted));
    }

    private static void Require(bool fits, string setting, string saved, string wanted)
    {
        if (!fits)
        {
            throw new InputException($"The saved decoder differs in its {setting}: it has {saved}, and this session has {wanted}. Use the same again, or calibrate anew.");
        }
    }

    private static void WriteNumbers(this BinaryWriter writer, double[] values) => writer.WriteList(values, writer.Write);

    private static double[] ReadNumbers(this BinaryReader reader) => reader.ReadList(reader.ReadDouble);
}
