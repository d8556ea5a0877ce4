using AoBci.Core;
using AoBci.Core.Messages;
using AoBci.Core.Protocols;
using AoBci.Core.Recordings;
using AoBci.Core.Recordings.Xdf;
using AoBci.Core.Sessions;
using AoBci.Core.Signals;
using AoBci.Server.Access;
using AoBci.Server.Admissions;
using AoBci.Server.Analyses;
using AoBci.Server.Data;
using AoBci.Server.Sessions;
using AoBci.Server.Stimuli;
using AoBci.Web.Access;
using AoBci.Web.Design;
using AoBci.Web.Recordings;
using AoBci.Web.Stimuli;
using Microsoft.EntityFrameworkCore;

namespace AoBci.Server.Import;

internal sealed class RecordingImportService(
    Guard guard,
    Admission admission,
    DataFolder folder,
    AnalysisQueue analyses)
    : IRecordingImport, IDisposable
{
    private const long MostBytes = 64L << 30;

    private string? _scratch;
    private string? _path;
    private (Track Track, double Seconds)? _described;

    public async Task ReceiveAsync(Guid participantId, IReadOnlyList<Upload> files, Action<double> progress, CancellationToken cancellation)
    {
        await using (var work = await guard.ReadAsync(Deed.RunSessions))
        {
            // Before the upload, which can take an hour.
            var participant = await work.ParticipantAsync(participantId);
            var violations = await EligibilityRules.CheckAsync(work.Database, participant);
            new AdmissionResult(AdmissionRoute.Import, violations).Require();
        }

        Discard();
        var (uploads, total, done) = (Directory.CreateDirectory(Path.Combine(_scratch = Path.Combine(folder.Scratch, $"{Guid.NewGuid()}"), "uploads")).FullName, files.Sum(file => file.Bytes), 0L);

        // The upload, its session and perhaps an unpacked copy must all fit, and running sessions need the disk more.
        if (files.Count is 0 or > 10 || total > Math.Min(MostBytes, new DriveInfo(folder.Root).AvailableFreeSpace / 5))
        {
            throw new InputException($"Choose one recording, of at most {MostBytes >> 30} GB and a fifth of the server's free disk.");
        }

        foreach (var file in files)
        {
            await using var copy = RecordingZip.Create(uploads, file.Name);
            await UploadCopy.CopyAsync(file, copy, bytes => progress((double)(done + bytes) / total), cancellation);
            done += file.Bytes;
        }

        var (main, unpacked) = (RecordingZip.MainFileIn(uploads), Directory.CreateDirectory(Path.Combine(_scratch, "unpacked")).FullName);
        _path = RecordingZip.Begins(InputFile.Head(main, 4)) ? await InBackgroundAsync(() => RecordingZip.Unpack(main, unpacked)) : main;
    }

    public async Task<RecordingOutline> DescribeAsync(double? rateHz)
    {
        await guard.RequireAsync(Deed.RunSessions);
        var path = _path ?? throw new InputException("Choose a recording first.");
        _described = null;
        var track = await InBackgroundAsync(() => new Track(RecordingFile.Open(path, rateHz)));
        var seconds = await InBackgroundAsync(() => track.SecondsAt(track.Blocks().Sum(block => (long)block[0].Length)));
        _described = (track, seconds);
        return new(track.Recording.Format, TrackChunks.InfoOf(track), seconds, track.Recording.Gaps.Count, [.. track.Recording.Events.CountBy(marker => marker.Text).OrderByDescending(marker => marker.Value)], [.. track.Recording.Warnings, .. track.Others.Select(other => $"Kept beside the EEG, at {other.RateHz:0.##} Hz: {string.Join(", ", other.Channels.Select(channel => channel.Label))}.")]);
    }

    public async Task<Guid> ImportAsync(Guid participantId, RecordingChoices choices, Action<double> progress, CancellationToken cancellation)
    {
        var (record, manifest) = await DraftAsync(participantId, choices);
        var ((track, seconds), draft) = (_described!.Value, Path.Combine(_scratch!, "session.xdf"));
        var meanings = choices.Meanings.Where(meaning => meaning.Value.Length > 0).ToDictionary();
        var story = await InBackgroundAsync(() =>
        {
            using (var file = new FileStream(draft, FileMode.Create, FileAccess.Write, FileShare.None, 1 << 16))
            {
                ImportedSession.Write(track, manifest, meanings, file, done =>
                {
                    cancellation.ThrowIfCancellationRequested();
                    progress(Math.Min(1, done / seconds));
                });
                file.Flush(flushToDisk: true);
            }

            return SessionProgress.Read(draft);
        });
        record.Conclude(story.TrialsRun > 0 ? story : throw new InputException("No marker starts a trial. Say which target each marker cues."), await SessionClosing.HashAsync(draft));

        await using var work = await guard.WriteAsync(Deed.RunSessions);
        var participant = await work.ParticipantAsync(participantId);
        var result = await AssessAsync(work, participant, record);
        var reason = result.Require(choices.DeviationReason);
        work.Database.AddRange(await work.Database.Stations.AnyAsync(station => station.Id == Station.ImportId, CancellationToken.None) ? [] : [new Station { Id = Station.ImportId, Name = "(imported)" }]);
        work.Database.Add(record);
        await work.AddOperatorAsync(record.Id);
        new DeviationLog(work.Database, work.Now, work.Who).Add(record, result.Deviations, reason);
        await work.RecordAsync(
            $"Imported session {record.Id} from {manifest.ImportedFrom}",
            AuditSubject.Of(participant),
            reason);
        File.Move(draft, folder.SessionFile(record.Id));
        await work.CommitAsync();
        analyses.Wake();
        Discard();
        return record.Id;
    }

    public void Discard()
    {
        (_path, _described) = (null, null);
        try
        {
            if (Interlocked.Exchange(ref _scratch, null) is { } scratch)
            {
                Directory.Delete(scratch, recursive: true);
            }
        }
        catch (IOException)
        {
            // It is still being read. The next start clears it.
        }
    }

    public void Dispose() => Discard();

    private async Task<AdmissionResult> AssessAsync(Work work, Participant participant, SessionRecord record)
    {
        var (track, seconds) = _described ?? throw new InputException("Choose a recording first.");
        var protocol = await work.Database.Protocols.SingleAsync(row => row.Id == record.ProtocolId);
        var request = new AdmissionRequest(AdmissionRoute.Import, participant, protocol, record.StartedAt)
        {
            Sources = [track.IsSimulated ? SourceKind.Simulated : record.Source],
            DurationSeconds = seconds,
        };
        return await admission.AssessAsync(work.Database, request);
    }

    private async Task<(SessionRecord Record, SessionManifest Manifest)> DraftAsync(Guid participantId, RecordingChoices choices)
    {
        await using var work = await guard.ReadAsync(Deed.RunSessions);
        var participant = await work.ParticipantAsync(participantId);
        var track = _described?.Track ?? throw new InputException("Choose a recording first.");
        var stored = await work.Database.Protocols.SingleOrDefaultAsync(row => row.Id == choices.ProtocolId);
        if (stored is null || ProtocolJson.Parse(stored.Json, stored.Title) is not { FollowsMarkers: true } protocol)
        {
            throw new InputException("Choose a protocol that follows markers.");
        }

        var zone = SiteClock.Zone(participant.Centre?.Site.TimeZone ?? TimeZoneInfo.Local.Id);
        var startedAt = choices.RecordedAt is { Year: >= 1900 and < 9999 } local && DateTime.SpecifyKind(local - zone.GetUtcOffset(local), DateTimeKind.Utc) is var utc && utc <= work.Now
            ? utc
            : throw new InputException("Give the day and time at which it was recorded.");
        var source = participant.Simulated ? SourceKind.Simulated : track.Recording.Manifest?.Source ?? SourceKind.Live;
        var record = new SessionRecord { ParticipantId = participantId, StationId = Station.ImportId, ProtocolId = stored.Id, Source = source, DecoderKey = "", StartedAt = startedAt };

        // Before decoding, which is slow. It is checked again when the session is stored.
        var result = await AssessAsync(work, participant, record);
        result.Require(choices.DeviationReason);

        var montage = new Montage([.. choices.Labels], choices.MainsHz, choices.Unit.Length == 0 ? null : choices.Unit) { Reference = string.IsNullOrWhiteSpace(choices.Reference) ? null : choices.Reference.Trim() };
        return (record, new(SessionManifest.CurrentFormatVersion, record.Id, startedAt, Software.Version, source, protocol, montage, participant.Side, Seed: 0) { ImportedFrom = track.Recording.Format });
    }

    /// <summary>Faults name the file as the user knows it.</summary>
    private async Task<T> InBackgroundAsync<T>(Func<T> work)
    {
        var place = $"{Path.GetDirectoryName(_path) ?? _scratch}{Path.DirectorySeparatorChar}";
        try
        {
            return await OwnThread.RunAsync(work);
        }
        catch (Exception fault) when (fault is InputException or IOException)
        {
            throw new InputException(fault is IOException ? "The server could not write it. Its disk may be full." : fault.Message.Replace(place, "", StringComparison.Ordinal), fault);
        }
    }
}
