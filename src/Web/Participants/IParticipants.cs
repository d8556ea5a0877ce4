using AoBci.Core.Protocols;

namespace AoBci.Web.Participants;

public interface IParticipants
{
    Task<IReadOnlyList<ParticipantSummary>> ListAsync();

    /// <exception cref="Core.InputException">The code is empty, too long or taken.</exception>
    Task<Guid> AddAsync(string code, BodySide side, bool simulated);
}
