using AoBci.Core.Protocols;
using AoBci.Web.Administration;
using AoBci.Web.Clinical;
using AoBci.Web.Participants;
using AoBci.Web.Protocols;
using AoBci.Web.Studies;
using AoBci.Web.Visits;

namespace AoBci.Server.Demo;

/// <summary>Does what a coordinator would, to make a small study with something for each role to do.</summary>
internal sealed class DemoStudy(DemoAccount account, DemoRecordings recordings)
{
    private const string Title = "Hands or walkers (simulated)";
    private const int TrialsPerSession = 24;

    /// <summary>How many days ago each allocated participant began.</summary>
    private static readonly int[] Beginnings = [14, 14, 11, 7, 7, 7];

    public async Task FillAsync(CancellationToken cancellation)
    {
        await using var scope = await account.ActAsync();
        var services = scope.ServiceProvider;
        var (studies, enrolment) = (services.GetRequiredService<IStudies>(), services.GetRequiredService<IEnrolment>());
        if ((await studies.ListAsync()).Count > 0)
        {
            return;
        }

        await studies.SaveAsync(await DraftAsync(services));
        var centres = (await studies.ListAsync())[0].Centres;
        List<VisitSummary> held = [];
        foreach (var (index, daysAgo) in Beginnings.Index())
        {
            var id = await enrolment.EnrolAsync(centres[index % centres.Count].Id, DetailsOf(index));
            var first = (await enrolment.ReadAsync(id)).Today.AddDays(-daysAgo);
            await AdmitAsync(enrolment, id, first.AddDays(-1), YesNo.No);
            await enrolment.AllocateAsync(id, first);

            // Made-up scores, which have nothing to do with the arm.
            await services.GetRequiredService<IClinicalRecords>().AddScoreAsync(id, "fma-upper", first, $"{24 + (index * 7 % 17)}");
            await services.GetRequiredService<IClinicalRecords>().AddScoreAsync(id, "fma-upper", first.AddDays(daysAgo), $"{25 + (index * 7 % 17) + (index * 3 % 5)}");
            var past = await services.GetRequiredService<IVisits>().ListAsync(new() { ParticipantId = id, State = VisitState.Missed }, skip: 0, take: 2);
            held.AddRange(past.Items.OrderBy(visit => visit.DueOn).Take(daysAgo == Beginnings[0] ? 2 : 1));
        }

        var atRisk = await enrolment.EnrolAsync(centres[0].Id, DetailsOf(Beginnings.Length));
        await AdmitAsync(enrolment, atRisk, (await enrolment.ReadAsync(atRisk)).Today, YesNo.Yes);
        await enrolment.EnrolAsync(centres[^1].Id, DetailsOf(Beginnings.Length + 1));
        foreach (var (index, visit) in held.Index())
        {
            // One ignores the screen, which gives the supervisor something to find.
            await recordings.SimulateAsync(visit, seed: index + 1, responds: index < held.Count - 1, cancellation);
        }
    }

    private static ParticipantDetails DetailsOf(int index) => new()
    {
        Code = $"SIM-{101 + index}",
        Side = index < Beginnings.Length ? BodySide.Left : BodySide.Right,
        StrokeType = index % 3 == 2 ? StrokeType.Haemorrhagic : StrokeType.Ischaemic,
        StrokeOn = DateOnly.FromDateTime(DateTime.UtcNow).AddMonths(-3 - (2 * index)),
        Handedness = Handedness.Right,
        Vision = Vision.Normal,
        Neglect = Neglect.None,
    };

    private static async Task AdmitAsync(IEnrolment enrolment, Guid id, DateOnly on, YesNo seizures)
    {
        await enrolment.RecordConsentAsync(id, (await enrolment.ReadAsync(id)).Version, new() { FormVersion = "1", On = on }, "");
        await enrolment.RecordScreeningAsync(id, (await enrolment.ReadAsync(id)).Version, new() { SeizureHistory = seizures, Photosensitive = YesNo.No, On = on }, "");
    }

    private static async Task<StudyDraft> DraftAsync(IServiceProvider services)
    {
        async Task<Guid?> ShortenedAsync(string id, string title) => Presets.Find(id) is { } preset
            ? await services.GetRequiredService<IProtocols>().SaveAsync(preset with { Id = $"{id}-demo", Title = title, Blocks = [preset.Blocks[0] with { Trials = TrialsPerSession }] })
            : null;
        Task<Guid> SiteAsync(string name, string zone) => services.GetRequiredService<IAdministration>().SaveSiteAsync(new(Guid.Empty, 0, name, zone));

        List<Guid?> protocols = [await ShortenedAsync("hand-bci", "Hands, short"), await ShortenedAsync("gait-bci", "Walkers, short")];
        return new()
        {
            Title = Title,
            Simulated = true,
            SiteIds = [await SiteAsync("Simulated site A", TimeZoneInfo.Local.Id), await SiteAsync("Simulated site B", TimeZoneInfo.Local.Id)],
            Plan = new()
            {
                Arms = ["Hands", "Walkers"],
                TargetEnrolment = 12,
                Visits =
                [
                    new() { Name = "Session 1", Protocols = protocols },
                    new() { Name = "Session 2", Day = 7, GapHours = 24, Protocols = protocols },
                    new() { Name = "Follow-up", Day = 21, WindowDays = 7, Protocols = [null, null] },
                ],
            },
        };
    }
}
