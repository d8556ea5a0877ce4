namespace AoBci.Web.Studies;

internal sealed class PlannedVisit
{
    public string Name { get; set; } = "";

    /// <summary>Counted from a participant's first day, which is 0.</summary>
    public int Day { get; set; }

    /// <summary>How many days late it may be before it counts as missed.</summary>
    public int WindowDays { get; set; } = 2;

    /// <summary>The least time since the end of the participant's last session.</summary>
    public double GapHours { get; set; }

    /// <summary>In a crossover, from 1.</summary>
    public int Period { get; set; } = 1;

    /// <summary>A version of a protocol for each arm; null where the visit has no session.</summary>
    public List<Guid?> Protocols { get; set; } = [];

    public bool HasSession() => Protocols.Exists(protocol => protocol is not null);
}
