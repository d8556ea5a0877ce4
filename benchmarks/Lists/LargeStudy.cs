using AoBci.Core.Messages;
using AoBci.Core.Protocols;
using AoBci.Server.Accounts;
using AoBci.Server.Data;
using AoBci.Web.Access;
using AoBci.Web.Clinical;
using AoBci.Web.Sessions;
using AoBci.Web.Studies;
using AoBci.Web.Supervision;

namespace AoBci.Benchmarks.Lists;

/// <summary>10,000 participants at ten sites, each with twelve visits, ten sessions and twenty audit entries.</summary>
internal static class LargeStudy
{
    /// <returns>An account that belongs everywhere, and one that belongs to one site.</returns>
    public static Account[] Fill(Database database)
    {
        var (random, protocolId) = (new Random(1), database.Protocols.First().Id);
        var study = database.Add(new Study { Title = "Large", Simulated = true, ConsentVersion = "1", Plan = new StudyPlan().ToJson() }).Entity;
        var sites = Enumerable.Range(1, 10).Select(number => database.Add(new Site { Name = $"Site {number}", TimeZone = "UTC" }).Entity).ToList();
        var centres = sites.ConvertAll(site => database.Add(new Centre { StudyId = study.Id, SiteId = site.Id }).Entity);
        var station = database.Add(new Station { Name = "Room" }).Entity;
        Account[] accounts = [database.Add(Passwords.NewAccount("everywhere")).Entity, database.Add(Passwords.NewAccount("one site")).Entity];
        (accounts[0].Roles, accounts[0].Everywhere, accounts[1].Roles) = (Roles.All, true, Roles.All & ~Roles.Administrator);
        database.Add(new Membership { AccountId = accounts[1].Id, StudyId = study.Id, SiteId = sites[0].Id });

        // The server has already recorded that it stored the presets.
        var entries = database.Audit.Count();
        for (var number = 0; number < 10_000; number++)
        {
            var first = DateOnly.FromDateTime(DateTime.UtcNow).AddDays(-70 - random.Next(700));
            var participant = database.Add(new Participant
            {
                Code = $"S-{number:00000}",
                Simulated = true,
                Side = BodySide.Left,
                CentreId = centres[number % centres.Count].Id,
                ConsentVersion = "1",
                ConsentOn = first,
                ScreenedOn = number % 50 == 0 ? null : first,
                SeizureHistory = YesNo.No,
                Arm = "Control",
            }).Entity;
            for (var week = 0; week < 12; week++)
            {
                var visit = database.Add(new Visit { ParticipantId = participant.Id, Name = $"Week {week}", Arm = "Control", ProtocolId = protocolId, GapHours = 0, WindowDays = 2 }.On(first.AddDays(7 * week), "UTC")).Entity;
                if (week < 10)
                {
                    visit.DoneAt = visit.OpensAt.AddHours(8 + (8 * random.NextDouble()));
                    database.Add(new SessionRecord
                    {
                        ParticipantId = participant.Id,
                        StationId = station.Id,
                        ProtocolId = protocolId,
                        VisitId = visit.Id,
                        Source = SourceKind.Simulated,
                        DecoderKey = new('0', 64),
                        StartedAt = visit.DoneAt.Value,
                        Review = week < 5 ? ReviewState.SignedOff : ReviewState.Open,
                        Concerns = random.Next(10) == 0 ? (Concerns)random.Next(32) : Concerns.None,
                    }).Entity.Conclude(new(), new('0', 64));
                    database.AddRange(Enumerable.Range(0, 2).Select(_ => new AuditEntry
                    {
                        Number = ++entries,
                        At = visit.DoneAt.Value,
                        Who = "clinician",
                        Action = $"Started session {visit.Id}",
                        Subject = participant.Code,
                        ParticipantId = participant.Id,
                        StudyId = null,
                        Changes = new string(' ', 300) + "[]",
                        Reason = "",
                    }));
                }
            }

            if (number % 250 == 249)
            {
                database.SaveChanges();
                database.ChangeTracker.Clear();
            }
        }

        return accounts;
    }
}
