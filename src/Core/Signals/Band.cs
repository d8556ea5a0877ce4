namespace AoBci.Core.Signals;

public sealed record Band(double LowHz, double HighHz)
{
    public override string ToString() => $"{LowHz:0.##}–{HighHz:0.##} Hz";
}
