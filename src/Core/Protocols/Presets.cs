namespace AoBci.Core.Protocols;

/// <summary>The protocols that come with the software: the JSON files in the Presets folder.</summary>
public static class Presets
{
    public static IReadOnlyList<Protocol> All { get; } =
    [
        .. typeof(Presets).Assembly.GetManifestResourceNames().Where(name => name.StartsWith("Presets/", StringComparison.Ordinal)).Order().Select(Load),
    ];

    public static Protocol? Find(string id) => All.FirstOrDefault(preset => preset.Id == id);

    private static Protocol Load(string resource)
    {
        using var reader = new StreamReader(typeof(Presets).Assembly.GetManifestResourceStream(resource)!);
        return ProtocolJson.Parse(reader.ReadToEnd(), resource);
    }
}
