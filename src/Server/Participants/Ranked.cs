using AoBci.Server.Data;
using AoBci.Web.Participants;

namespace AoBci.Server.Participants;

/// <summary>A participant with their standing, in a form that a query can go on filtering.</summary>
internal sealed class Ranked
{
    public required Participant Participant { get; init; }

    public required Standing Standing { get; init; }
}
