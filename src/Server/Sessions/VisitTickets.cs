using System.Security.Cryptography;
using System.Text.Json;
using AoBci.Core;
using AoBci.Core.Messages;
using Microsoft.AspNetCore.DataProtection;

namespace AoBci.Server.Sessions;

/// <summary>Seals what a lent visit is for, so that a station can later prove whose session it ran.</summary>
internal sealed class VisitTickets(IDataProtectionProvider protection)
{
    private readonly IDataProtector _protector = protection.CreateProtector("Offline visit, version 1");

    public string Seal(Ticket ticket) => _protector.Protect(JsonSerializer.Serialize(ticket, StoredJson.Options));

    /// <returns>Null unless this server sealed it.</returns>
    public Ticket? Open(string sealedTicket)
    {
        try
        {
            return JsonSerializer.Deserialize<Ticket>(_protector.Unprotect(sealedTicket), StoredJson.Options);
        }
        catch (Exception forged) when (forged is CryptographicException or FormatException)
        {
            return null;
        }
    }

    internal sealed record Ticket(Guid StationId, Guid VisitId, Guid ProtocolId, SourceKind Source, string DecoderKey);
}
