using System.Security.Cryptography;

namespace AoBci.Server.Data;

/// <summary>One link of the audit trail. The database refuses to change or delete it.</summary>
internal sealed class AuditEntry
{
    /// <summary>From 1, with none missing.</summary>
    public required long Number { get; init; }

    public required DateTime At { get; init; }

    public required string Who { get; init; }

    public required string Action { get; init; }

    public required string Subject { get; init; }

    public required Guid? ParticipantId { get; init; }

    public required Guid? StudyId { get; init; }

    /// <summary>A JSON list of field, old and new.</summary>
    public required string Changes { get; init; }

    public required string Reason { get; init; }

    public string Hash { get; private set; } = "";

    /// <summary>Hashes are stored, so what goes into one may never change. See docs/formats.md.</summary>
    public string HashAfter(string previous)
    {
        string[] fields = [previous, $"{Number}", $"{At:yyyy-MM-ddTHH:mm:ss.fffffff}Z", Who, Action, Subject, $"{ParticipantId}", $"{StudyId}", Changes, Reason];
        return Convert.ToHexStringLower(SHA256.HashData([.. fields.SelectMany(field => SHA256.HashData(System.Text.Encoding.UTF8.GetBytes(field)))]));
    }

    public void Seal(string previous) => Hash = HashAfter(previous);
}
