namespace AoBci.Web.Studies;

/// <summary>Something within each value of which the arms are kept in balance.</summary>
internal enum Stratum
{
    Site,
    AffectedSide,
    StrokeType,

    /// <summary>Up to six months, or more.</summary>
    TimeSinceStroke,
}
