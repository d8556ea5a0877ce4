namespace AoBci.Core.Signals;

/// <summary>The spellings of voltage units that files and streams use.</summary>
public static class Voltage
{
    public const string Microvolts = "µV";

    /// <summary>The size of <paramref name="unit"/> in microvolts, or null if it is not a voltage.</summary>
    public static double? MicrovoltsPer(string unit) => unit.Trim().Replace('μ', 'u').Replace('µ', 'u').ToLowerInvariant() switch
    {
        "v" or "volt" or "volts" => 1e6,
        "mv" or "millivolt" or "millivolts" => 1e3,
        "uv" or "microvolt" or "microvolts" => 1,
        "nv" or "nanovolt" or "nanovolts" => 1e-3,
        _ => null,
    };
}
