namespace AoBci.Core.Signals;

/// <param name="NominalRateHz">The rate that the device claims; 0 for markers and other irregular streams.</param>
public sealed record StreamInfo(string Name, string Type, double NominalRateHz, SampleFormat Format, IReadOnlyList<StreamChannel> Channels)
{
    public bool CarriesSignal => NominalRateHz > 0 && Format != SampleFormat.Text;
}
