using AoBci.Core;
using AoBci.Core.Messages;
using AoBci.Server.Tests.Harness;
using AoBci.Web;
using AoBci.Web.Clinical;
using AoBci.Web.Participants;
using AoBci.Web.Sessions;
using AoBci.Web.Setup;
using AoBci.Web.Supervision;
using AoBci.Web.Visits;
using Microsoft.AspNetCore.SignalR;
using Microsoft.EntityFrameworkCore;
using static AoBci.Server.Tests.Safety.StudyStep;

namespace AoBci.Server.Tests.Safety;

/// <summary>One new participant's random way through the trial, with the invariants checked after every step.</summary>
internal sealed class StudySequence(TrialSite site, AuditFault fault, int seed)
{
    // Whatever bars a participant is rare, since little else can happen after it. Most steps need a session.
    private static readonly StudyStep[] Steps =
    [
        .. Enum.GetValues<StudyStep>().SelectMany(step => Enumerable.Repeat(step, step switch
        {
            Start => 10,
            ClearHold or Kill or Continue or StartOffline => 6,
            Stop or Finish or Resume or Reconnect or SignOff => 4,
            GoOffline or GiveUp or Screen or StudyStep.Consent => 2,
            _ => 1,
        })),
    ];

    private readonly Random _random = new(seed);
    private readonly ParticipantModel _model = new();
    private readonly FakeStation[] _stations = [site.Room1, site.Room2];
    private Guid _id;

    public List<string> Log { get; } = [];

    private IEnumerable<FakeStation> Busy => _stations.Where(station => station.Running is not null);

    public async Task RunAsync(int steps)
    {
        site.ResetClock();
        _id = await site.EnrolAsync($"P-{seed}");
        var record = await ParticipantSnapshot.TakeAsync(site, _id);
        for (var done = 0; done < steps; done++)
        {
            var station = Pick(_stations);
            var step = Pick([.. Steps.Where(step => IsPossible(step, station))]);
            await AttemptAsync(step, station, auditFails: _random.Next(12) == 0);
            record = await CheckAuditAsync(record);

            // The stations send what is new, and what a failed step left undone.
            foreach (var each in _stations)
            {
                await each.SyncAsync();
            }

            await site.EnforceHoldsAsync();
            CheckRunningSessions();
            if (_model.Sessions.Count > 0)
            {
                record = await CheckAuditAsync(record);
            }
        }

        await CloseAsync();
    }

    private T Pick<T>(IReadOnlyList<T> choices) => choices[_random.Next(choices.Count)];

    /// <summary>Leaves out only what cannot be tried at all, and never what the server ought to refuse.</summary>
    private bool IsPossible(StudyStep step, FakeStation station) => step switch
    {
        ClearHold => _model.Holds > 0,
        Stop or Resume or Kill or GiveUp => station.Running is not null,
        Finish => station is { Running: not null, IsPaused: false },
        Continue or SignOff => _model.Sessions.Count > 0,
        GoOffline => station.IsOnline,
        Reconnect => !station.IsOnline,
        StartOffline => station is { IsOnline: false, Running: null }
            && station.Lent.Exists(visit => visit.NotBefore <= site.Now && site.Now < visit.NotAfter),
        _ => true,
    };

    private async Task AttemptAsync(StudyStep step, FakeStation station, bool auditFails)
    {
        if (auditFails)
        {
            fault.Switch(on: true);
        }

        try
        {
            await DoAsync(step, station);
            Log.Add($"{step} done");
        }
        catch (Exception refusal) when (refusal is InputException or DeniedException { Hidden: true })
        {
            Log.Add($"{step} refused");
        }
        catch (Exception failure) when (auditFails && failure is DbUpdateException or HubException)
        {
            Log.Add($"{step} failed");
        }

        if (auditFails)
        {
            fault.Switch(on: false);
        }
    }

    /// <summary>The model changes only once the server has accepted the step.</summary>
    private async Task DoAsync(StudyStep step, FakeStation station)
    {
        switch (step)
        {
            case StudyStep.Consent or MisfileConsent:
                var consent =
                    new Web.Participants.Consent { FormVersion = step == MisfileConsent ? "0" : "1", On = site.Today };
                await site.Get<IEnrolment>().RecordConsentAsync(
                    _id,
                    await site.VersionAsync(_id),
                    consent,
                    "Corrected");
                _model.HasConsent = step != MisfileConsent;
                break;
            case Screen:
                await site.ScreenAsync(_id, _model.HadSeizure ? YesNo.Yes : YesNo.No);
                _model.IsScreened = true;
                break;
            case SeriousEvent:
                await site.ReportEventAsync(_id, serious: true);
                _model.Holds++;
                break;
            case Seizure:
                await site.ReportEventAsync(_id, serious: false, seizure: YesNo.Yes);
                _model.HadSeizure = true;
                _model.IsScreened = false;
                break;
            case ClearHold:
                await site.ClearHoldAsync(_id);
                _model.Holds--;
                break;
            case Withdraw:
                await site.WithdrawAsync(_id);
                _model.HasWithdrawn = true;
                break;
            case MoveVisit:
                var visit = Pick(await site.VisitsAsync(_id));
                await site.Get<IVisits>().MoveAsync(
                    visit.Id,
                    visit.Version,
                    site.Today.AddDays(_random.Next(5)),
                    "Asked");
                break;
            case StudyStep.Wait:
                site.Advance(days: _random.Next(1, 5));
                break;
            case Start:
                await StartAsync(station);
                break;
            case Stop:
                await site.Get<ISessions>().ControlAsync(station.Running.Value, SessionCommand.Stop);
                await station.SyncAsync();
                break;
            case Finish:
                await station.EndAsync();
                break;
            case Resume:
                await site.Get<ISessions>().ControlAsync(station.Running.Value, SessionCommand.Resume);
                Assert.True(_model.MayHaveSessions, "It was resumed for someone who may have no session.");
                _model.Operated.Add(station.Running.Value);
                break;
            case Kill:
                await KillAsync(station);
                break;
            case Continue:
                var interrupted = Pick(_model.Sessions);
                await site.Get<ISetup>().ContinueAsync(interrupted);
                CheckAdmitted(interrupted);
                break;
            case GiveUp:
                station.Disconnect();
                await site.Get<ISetup>().MarkInterruptedAsync(station.Running.Value, "No answer");
                _model.Hidden.Add(station.Running.Value);
                break;
            case GoOffline:
                var lent = await station.FetchAsync();
                Assert.True(lent.Count == 0 || _model.MayHaveSessions, "A visit was lent that may not be held.");
                station.Disconnect();
                break;
            case StartOffline:
                _model.Sessions.Add(station.StartOffline(station.Lent[0]));
                _model.Hidden.Add(station.Running.Value);
                break;
            case Reconnect:
                await station.ConnectAsync();
                break;
            case StudyStep.Import:
                var imported = await site.ImportAsync(_id, site.Now.AddMinutes(-_random.Next(3)), "From the ward");
                Assert.True(_model.MayHaveSessions, "A recording was imported for someone who may have no session.");
                _model.Sessions.Add(imported);
                _model.Operated.Add(imported);
                break;
            case SignOff:
                await SignOffAsync(Pick(_model.Sessions), Pick([Clinic.UserName, "Supervisor"]));
                break;
        }
    }

    private async Task StartAsync(FakeStation station)
    {
        var request = await site.RequestAsync(_id, station, Pick([null, "A1", "A2", "B1"]));
        var flickers = request.VisitId is null && _random.Next(2) == 0;
        request = request with
        {
            ProtocolId = flickers ? site.FlickerProtocol : request.ProtocolId,
            DeviationReason = Pick(["", "They asked", "They asked"]),
        };

        // The plan has no gaps, so nothing else can refuse a session outside it.
        var mustStart = request.VisitId is null && _model is { MayHaveSessions: true, HadSeizure: false }
            && _stations.All(each => each is { IsOnline: true, Running: null });
        try
        {
            var sessionId = await site.Get<ISessions>().StartAsync(request);
            _model.Sessions.Add(sessionId);
            Assert.False(flickers && _model.HadSeizure, "Flicker was shown after a seizure.");
            CheckAdmitted(sessionId);
        }
        catch (InputException refusal) when (mustStart)
        {
            Assert.Fail($"Nothing stood in its way, but: {refusal.Message}");
        }
    }

    private async Task KillAsync(FakeStation station)
    {
        station.Kill();
        if (_random.Next(3) > 0)
        {
            await station.ConnectAsync();
        }
    }

    private async Task SignOffAsync(Guid sessionId, string account)
    {
        var supervision = site.Get<ISupervision>(account);
        await supervision.SignAsync(sessionId, (await supervision.ReadAsync(sessionId)).Version, "");
        Assert.False(
            account == Clinic.UserName && _model.Operated.Contains(sessionId),
            "They signed their own session.");
    }

    private void CheckAdmitted(Guid sessionId)
    {
        Assert.True(_model.MayHaveSessions, "A session began for someone who may have none.");
        _model.Operated.Add(sessionId);
        _model.Hidden.Remove(sessionId);
        var known = Busy.Where(station => station.IsOnline || !_model.Hidden.Contains(station.Running.Value));
        Assert.True(known.Count() == 1, "A session began beside another that the server knew of.");
    }

    private void CheckRunningSessions()
    {
        var reachable = Busy.Where(station => station.IsOnline).ToList();
        var mustBeHeld = !_model.MayHaveSessions || reachable.Count > 1;
        foreach (var station in reachable)
        {
            // After a seizure, a flickering session stays held although other sessions are allowed again.
            var mayBeHeld = mustBeHeld || _model.HadSeizure;
            Assert.True(station.IsHeld || !mustBeHeld, "A session goes on that must be held.");
            Assert.True(!station.IsHeld || mayBeHeld, "A session is held for no reason.");
            Log.AddRange(station.IsHeld ? ["Held"] : []);
        }
    }

    private async Task<ParticipantSnapshot> CheckAuditAsync(ParticipantSnapshot before)
    {
        var after = await ParticipantSnapshot.TakeAsync(site, _id);
        if (after.AuditEntries == before.AuditEntries)
        {
            Assert.Equal(before.Rows, after.Rows);
        }

        return after;
    }

    /// <summary>Leaves the stations as the next sequence expects them, and checks that no session was lost.</summary>
    private async Task CloseAsync()
    {
        foreach (var station in _stations)
        {
            await station.EndAsync(SessionOutcome.Stopped);
            await station.ConnectAsync();
            station.ForgetSentFiles();
        }

        var stored = await site.Get<ISessions>().ListAsync(_id, 0, 100);
        Assert.Equal(
            _model.Sessions.Order(),
            stored.Where(row => row.Sha256 is not null).Select(row => row.Id).Order());
        if (!_model.HasWithdrawn)
        {
            await site.WithdrawAsync(_id);
        }
    }
}
