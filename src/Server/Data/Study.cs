namespace AoBci.Server.Data;

internal sealed class Study : Versioned
{
    public Guid Id { get; init; } = Guid.CreateVersion7();

    public string Title { get; set; } = "";

    public required bool Simulated { get; init; }

    public string ConsentVersion { get; set; } = "";

    /// <summary>A <see cref="Web.Studies.StudyPlan"/> as JSON.</summary>
    public string Plan { get; set; } = "";

    /// <summary>Whether a supervisor may sign off a session that they ran themselves.</summary>
    public bool AllowsSelfSignOff { get; set; }

    public List<Centre> Centres { get; } = [];
}
