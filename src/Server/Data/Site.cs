namespace AoBci.Server.Data;

internal sealed class Site : Versioned
{
    public Guid Id { get; init; } = Guid.CreateVersion7();

    public string Name { get; set; } = "";

    public string TimeZone { get; set; } = "";
}
