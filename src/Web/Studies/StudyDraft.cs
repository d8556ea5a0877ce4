namespace AoBci.Web.Studies;

internal sealed class StudyDraft
{
    /// <summary>Null for a new study.</summary>
    public Guid? Id { get; init; }

    /// <summary>Of the study as it was read.</summary>
    public int Version { get; init; }

    public string Title { get; set; } = "";

    /// <summary>It cannot be changed later.</summary>
    public bool Simulated { get; set; }

    /// <summary>Only consent to this version of the form is valid.</summary>
    public string ConsentVersion { get; set; } = "1";

    /// <summary>Whether a supervisor may sign off a session that they ran themselves.</summary>
    public bool AllowsSelfSignOff { get; set; }

    public HashSet<Guid> SiteIds { get; init; } = [];

    public StudyPlan Plan { get; init; } = new();

    public string Reason { get; set; } = "";

    public static StudyDraft Of(StudySummary study) => new()
    {
        Id = study.Id,
        Version = study.Version,
        Title = study.Title,
        Simulated = study.Simulated,
        ConsentVersion = study.ConsentVersion,
        AllowsSelfSignOff = study.AllowsSelfSignOff,
        SiteIds = [.. study.Centres.Select(centre => centre.SiteId)],
        Plan = StudyPlan.FromJson(study.Plan.ToJson()),
    };
}
