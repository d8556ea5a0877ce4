namespace AoBci.Web.Audit;

internal sealed record AuditQuery
{
    /// <summary>Sought in who, action and subject.</summary>
    public string Text { get; set; } = "";

    /// <summary>With <see cref="To"/>, days in UTC.</summary>
    public DateOnly? From { get; set; }

    public DateOnly? To { get; set; }
}
