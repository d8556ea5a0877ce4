using AoBci.Core.Protocols;

namespace AoBci.Web.Protocols;

public interface IProtocols
{
    /// <summary>The latest version of each.</summary>
    Task<IReadOnlyList<ProtocolSummary>> ListAsync();

    /// <summary>Stores it as the next version of its id, unless the latest says the same.</summary>
    /// <exception cref="Core.InputException">It breaks a rule, or has a preset's id.</exception>
    Task<Guid> SaveAsync(Protocol protocol);
}
