using System.Buffers.Binary;
using System.Security.Cryptography;

namespace AoBci.Server.Export;

/// <summary>A participant's label and shift of dates in a shared data set. Both are the same in every export, and neither can be traced without the server.</summary>
internal sealed class Pseudonym(Guid participantId)
{
    // Over a century, so that every date falls before 1926, as BIDS recommends for shifted dates.
    private const int LeastDays = 45_000;

    private readonly byte[] _digest = SHA256.HashData(participantId.ToByteArray());

    public string Subject => $"sub-{Convert.ToHexStringLower(_digest, 0, 5)}";

    private int Days => LeastDays + (BinaryPrimitives.ReadUInt16BigEndian(_digest.AsSpan(^2)) % 3650);

    public string Shifted(DateOnly day) => $"{day.AddDays(-Days):yyyy-MM-dd}";
}
