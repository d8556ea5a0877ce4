using System.Buffers;
using AoBci.Core.Messages;
using AoBci.Core.Recordings;
using AoBci.Core.Recordings.Xdf;
using AoBci.Core.Sessions;
using Microsoft.AspNetCore.SignalR;
using Microsoft.AspNetCore.SignalR.Client;

namespace AoBci.Agent.Uplink;

/// <summary>
/// Sends one session file in whole chunks, from the last byte that the server has made durable.
/// Whatever is not whole chunks follows as a <see cref="Remnant"/>.
/// </summary>
internal sealed class Upload(Guid sessionId, string path, HubConnection server)
{
    private const int UsualBatchBytes = 256 << 10;

    private long? _sent;
    private long _readableLength = long.MaxValue;

    // Set once a file of this length has no more whole chunks, so that its rest is not searched again for each batch.
    private (long Length, List<Remnant> Remnants)? _rest;

    /// <summary>Known once all the whole chunks have been sent.</summary>
    public FileDamage Damage { get; private set; } = FileDamage.None;

    /// <summary>Sends the next batch below <paramref name="length"/>. False if there is no whole chunk to send.</summary>
    public async Task<bool> SendAsync(long length, CancellationToken cancellation)
    {
        if (_rest?.Length == length)
        {
            return false;
        }

        var offset = _sent ??= await ResumeAsync(cancellation);
        var rest = new FileRange(path, offset, Math.Min(length, _readableLength) - offset);
        var batch = ReadWholeChunks(rest, UsualBatchBytes);
        if (batch.Length == 0)
        {
            batch = ReadWholeChunks(rest, StationHubNames.LargestUploadBytes);
        }

        if (batch.Length == 0)
        {
            return false;
        }

        try
        {
            _sent = await server.InvokeAsync<long>(StationHubNames.Append, sessionId, offset, batch, cancellation);
        }
        catch (HubException) when (FindDamageBefore(offset + batch.Length) is { } damageAt)
        {
            // The chunk has a proper length, but the server cannot read what is in it.
            _readableLength = damageAt;
            return true;
        }

        if (_sent == offset)
        {
            throw new HubException("It was already closed with other contents.");
        }

        return true;
    }

    /// <summary>Call it when <see cref="SendAsync"/> has no more. False if there is no remnant left to send.</summary>
    public async Task<bool> SendRemnantsAsync(long length, CancellationToken cancellation)
    {
        var remnants = RemnantsOf(length);
        long LengthOf(string kind) => remnants.Find(remnant => remnant.Kind == kind)?.Length ?? 0;
        Damage = new FileDamage(LengthOf(Remnants.Damaged), LengthOf(Remnants.Torn), UnreadableCopyBytes: 0);
        foreach (var remnant in remnants)
        {
            var held = await AppendAsync(remnant, offset: 0, [], cancellation);
            if (held < remnant.Length)
            {
                await AppendAsync(remnant, held, remnant.Read(held, UsualBatchBytes), cancellation);
                return true;
            }
        }

        foreach (var remnant in remnants)
        {
            var sha256 = FileRange.Hash(remnant.Parts);
            await server.InvokeAsync(
                StationHubNames.CloseRemnant, sessionId, remnant.Kind, remnant.Length, sha256, cancellation);
        }

        return false;
    }

    /// <summary>Has the server compare its copy with ours, up to the last whole chunk.</summary>
    public async Task CloseAsync(long length, CancellationToken cancellation)
    {
        var whole = new FileRange(path, 0, WholeLength(length));
        var sha256 = FileRange.Hash(whole);
        await server.InvokeAsync(StationHubNames.Close, sessionId, whole.Length, sha256, cancellation);
    }

    /// <summary>Compares lengths alone, which is cheap enough to do for every file that has a receipt.</summary>
    /// <exception cref="HubException">The server does not know the session.</exception>
    public async Task<bool> IsHeldInFullAsync(long length, CancellationToken cancellation)
    {
        _sent = await server.InvokeAsync<long>(StationHubNames.Resume, sessionId, cancellation);
        try
        {
            foreach (var remnant in RemnantsOf(length))
            {
                if (await AppendAsync(remnant, offset: 0, [], cancellation) != remnant.Length)
                {
                    return false;
                }
            }

            return true;
        }
        catch (HubException) when (server.State == HubConnectionState.Connected)
        {
            // An older server takes no remnants, so it holds none.
            return false;
        }
    }

    private static byte[] ReadWholeChunks(FileRange rest, int atMost)
    {
        var wanted = (int)Math.Clamp(rest.Length, 0, atMost);
        using var buffer = MemoryPool<byte>.Shared.Rent(wanted);
        var bytes = rest.Read(0, buffer.Memory.Span[..wanted]);
        return bytes[..XdfFraming.WholeLength(bytes, rest.Start)].ToArray();
    }

    private long WholeLength(long length) => Math.Min(length, _sent.GetValueOrDefault());

    private List<Remnant> RemnantsOf(long length)
    {
        if (_rest is not { } rest || rest.Length != length)
        {
            var whole = WholeLength(length);
            rest = (length, Remnant.Of(new FileRange(path, whole, length - whole)));
            _rest = rest;
        }

        return rest.Remnants;
    }

    private Task<long> AppendAsync(Remnant remnant, long offset, byte[] bytes, CancellationToken cancellation) =>
        server.InvokeAsync<long>(StationHubNames.AppendRemnant, sessionId, remnant.Kind, offset, bytes, cancellation);

    private async Task<long> ResumeAsync(CancellationToken cancellation)
    {
        if (OfflineStart.Beside(path) is { } start)
        {
            await server.InvokeAsync(StationHubNames.Adopt, sessionId, start.Ticket, start.StartedAt, cancellation);
        }

        return await server.InvokeAsync<long>(StationHubNames.Resume, sessionId, cancellation);
    }

    /// <returns>Where the first chunk that cannot be read begins, or null if there is none.</returns>
    private long? FindDamageBefore(long end)
    {
        using var file = InputFile.Open(path);
        var parser = new XdfParser { SkipsSignalValues = true };
        try
        {
            _ = parser.Read(file).Any(_ => parser.Position >= end);
            return null;
        }
        catch (InvalidDataException)
        {
            return parser.Position < end ? parser.Position : null;
        }
    }
}
