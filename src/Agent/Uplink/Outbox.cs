using AoBci.Agent.Sessions;
using AoBci.Core;
using AoBci.Core.Sessions;
using Microsoft.AspNetCore.SignalR;
using Microsoft.AspNetCore.SignalR.Client;

namespace AoBci.Agent.Uplink;

/// <summary>
/// The station's session files that have no receipt yet, over one connection. No file is ever deleted, and a
/// receipt is written only when the server holds every byte.
/// </summary>
/// <param name="say">Takes a line for the person at the station. By default it goes to the console.</param>
internal sealed class Outbox(Station station, HubConnection server, Action<string>? say = null)
{
    private const int ReceiptsCheckedAtOnce = 10;

    private readonly Dictionary<Guid, Upload> _uploads = [];
    private readonly Dictionary<Guid, string> _refusals = [];
    private readonly Dictionary<Guid, string> _damage = [];
    private readonly HashSet<(Guid Id, long Length)> _confirmed = [];
    private readonly Queue<Guid> _uncheckedReceipts = new(station.Rig.SessionIds);

    public IReadOnlyList<Guid> Unsent => [.. _uploads.Keys];

    public IEnumerable<string> Problems => _damage.Values.Concat(_refusals.Values);

    private bool IsConnected => server.State == HubConnectionState.Connected;

    /// <summary>Takes on the running session's file and, if asked, every other in the folder.</summary>
    public void Look(bool inFolder)
    {
        var rig = station.Rig;
        var running = station.Session?.Manifest.SessionId;
        if (running is { } continued && !_uploads.ContainsKey(continued))
        {
            // It may have been closed just as it was taken up again.
            File.Delete(rig.ReceiptOf(continued));
        }

        foreach (var id in (inFolder ? rig.SessionIds : []).Concat(running is null ? [] : [running.Value]))
        {
            if (!_uploads.ContainsKey(id) && !_refusals.ContainsKey(id) && !File.Exists(rig.ReceiptOf(id)))
            {
                _uploads[id] = NewUpload(id);
            }
        }
    }

    /// <summary>Sends one batch of each file, so that a backlog does not hold up the live one. True if there may be more.</summary>
    public async Task<bool> SendAsync(CancellationToken cancellation)
    {
        var more = false;
        foreach (var (id, upload) in _uploads.ToList())
        {
            try
            {
                more |= await SendAsync(id, upload, cancellation);
                _refusals.Remove(id);
            }
            catch (HubException refusal) when (IsConnected)
            {
                var problem = $"The server did not take all of session {id}, which is kept on the station.";
                Refuse(id, $"{problem} {CauseOf(refusal)}");
            }
            catch (Exception fault) when (IsFileFault(fault))
            {
                // One file that the disk cannot read must not keep the others from the server.
                Refuse(id, $"The station could not read or mark the file of session {id}. {fault.Message}");
            }
        }

        for (var count = 0; count < ReceiptsCheckedAtOnce && _uncheckedReceipts.TryDequeue(out var id); count++)
        {
            await CheckReceiptAsync(id, cancellation);
        }

        return more;
    }

    /// <summary>Offers refused files again, since the server's trouble may have been mended. A refusal stays on show until then.</summary>
    public void RetryRefused()
    {
        foreach (var id in _refusals.Keys)
        {
            _uploads.TryAdd(id, NewUpload(id));
        }
    }

    private static string CauseOf(HubException refusal)
    {
        var cause = refusal.Message[(refusal.Message.LastIndexOf(": ", StringComparison.Ordinal) + 1)..].Trim();

        // These are SignalR's words when a server lacks a message.
        return cause == "Method does not exist." ? "The server is older than this agent. Update the server." : cause;
    }

    private Upload NewUpload(Guid id) => new(id, station.Rig.PathOf(id), server);

    private bool IsFileFault(Exception fault) =>
        IsConnected && fault is IOException or UnauthorizedAccessException or InputException;

    /// <returns>Null while the session is running, or is being taken up again.</returns>
    private long? FinalLength(Guid id)
    {
        var wasRecording = station.Recording == id;
        var length = new FileInfo(station.Rig.PathOf(id)).Length;
        return wasRecording || station.Recording == id ? null : length;
    }

    private async Task<bool> SendAsync(Guid id, Upload upload, CancellationToken cancellation)
    {
        if (FinalLength(id) is not { } length)
        {
            var file = station.Session is { } session && session.Manifest.SessionId == id ? session.File : null;
            return await upload.SendAsync(file?.DurableLength ?? 0, cancellation);
        }

        if (await upload.SendAsync(length, cancellation) || FinalLength(id) != length)
        {
            return true;
        }

        if (await SendRemnantsAsync(id, upload, length, cancellation))
        {
            return true;
        }

        await upload.CloseAsync(length, cancellation);
        if (FinalLength(id) != length)
        {
            return true;
        }

        var receipt = $"The server held every byte of this session at {DateTimeOffset.UtcNow:u}.\n";
        var damage = upload.Damage.Warning is { } warning ? $"{warning}\n" : "";
        await File.WriteAllTextAsync(station.Rig.ReceiptOf(id), receipt + damage, CancellationToken.None);
        _uploads.Remove(id);
        return false;
    }

    private async Task<bool> SendRemnantsAsync(Guid id, Upload upload, long length, CancellationToken cancellation)
    {
        try
        {
            return await upload.SendRemnantsAsync(length, cancellation);
        }
        catch (HubException) when (IsConnected && !upload.Damage.BreaksOff)
        {
            // An older server takes no torn tail. It can still confirm the file itself, though that earns no receipt.
            if (!_confirmed.Contains((id, length)))
            {
                await upload.CloseAsync(length, cancellation);
                _confirmed.Add((id, length));
            }

            throw;
        }
        finally
        {
            TellOfDamage(id, upload.Damage);
        }
    }

    /// <summary>Earlier releases wrote receipts for part of a file, and a restored server may have less.</summary>
    private async Task CheckReceiptAsync(Guid id, CancellationToken cancellation)
    {
        try
        {
            var receipt = station.Rig.ReceiptOf(id);
            if (!File.Exists(receipt) || FinalLength(id) is not { } length)
            {
                return;
            }

            if (!await NewUpload(id).IsHeldInFullAsync(length, cancellation))
            {
                File.Delete(receipt);
            }
        }
        catch (Exception fault) when ((fault is HubException && IsConnected) || IsFileFault(fault))
        {
            // The receipt may be from a server that this station was paired with before, or its file has been deleted.
        }
    }

    private void TellOfDamage(Guid id, FileDamage damage)
    {
        if (!damage.BreaksOff || _damage.ContainsKey(id))
        {
            return;
        }

        _damage[id] = $"The file of session {id} is damaged: its last {FileDamage.Size(damage.DamagedBytes)} cannot be "
            + "read. Keep it until it has a .sent file beside it, and have the station's disk checked.";
        (say ?? Console.WriteLine)(_damage[id]);
    }

    private void Refuse(Guid id, string problem)
    {
        _uploads.Remove(id);
        _refusals[id] = problem;
    }
}
