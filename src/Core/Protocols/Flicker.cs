using System.Text.Json.Serialization;

namespace AoBci.Core.Protocols;

/// <summary>A ground behind the stimulus that is light and dark in turn, counted in frames of a 60 Hz screen. With no dark frames it stays light.</summary>
public sealed record Flicker(int LightFrames, int DarkFrames)
{
    [JsonIgnore]
    public bool Flashes => DarkFrames > 0;

    public double HzAt(double refreshHz) => refreshHz / PeriodAt(refreshHz);

    public bool IsLightAt(int frame, double refreshHz)
    {
        var period = PeriodAt(refreshHz);
        return !Flashes || frame % period < Math.Clamp(Math.Round((double)period * LightFrames / (LightFrames + DarkFrames)), 1, period - 1);
    }

    private int PeriodAt(double refreshHz) => Math.Max(2, (int)Math.Round((LightFrames + DarkFrames) * refreshHz / Stimulus.DesignRefreshHz));
}
