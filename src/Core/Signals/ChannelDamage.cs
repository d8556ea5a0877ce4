namespace AoBci.Core.Signals;

/// <summary>The shares of a window, from 0 to 1, that are not numbers, that hold one value, and that an artefact covers.</summary>
internal readonly record struct ChannelDamage(double Missing, double Held, double Artefact)
{
    private const double Tolerated = 0.3;

    public bool IsUsable => Missing + Held + Artefact <= Tolerated;

    public ChannelDamage Plus(ChannelDamage other) => new(Missing + other.Missing, Held + other.Held, Artefact + other.Artefact);
}
