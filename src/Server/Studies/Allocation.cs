using System.Security.Cryptography;
using AoBci.Core;
using AoBci.Server.Data;
using AoBci.Web.Participants;
using AoBci.Web.Studies;

namespace AoBci.Server.Studies;

/// <summary>Gives a participant their arm and their visits. It needs a write, so that no two draws take the same place.</summary>
internal static class Allocation
{
    private const int ChronicMonths = 6;

    /// <exception cref="InputException">Something that the strata need is not recorded. Nothing has been drawn then.</exception>
    public static async Task MakeAsync(Database database, Participant participant, Centre centre, DateOnly firstDay, DateOnly today)
    {
        var plan = StudyPlan.FromJson(centre.Study.Plan);
        var stratum = string.Join(", ", plan.Strata.Order().Select(by => ValueOf(by, participant, centre, today)));
        var block = await database.Blocks.FindAsync(centre.StudyId, stratum) ?? database.Add(new OpenBlock { StudyId = centre.StudyId, Stratum = stratum }).Entity;
        var sequences = Randomisation.Sequences(plan.Design, plan.Arms.Count);
        (var drawn, block.Left) = Randomisation.Draw(block.Left, sequences.Count, RandomNumberGenerator.GetInt32);
        (participant.Arm, participant.Stratum) = (string.Join(", then ", sequences[drawn].Select(arm => plan.Arms[arm])), stratum);
        participant.Touch();
        foreach (var (position, planned) in plan.Visits.Index())
        {
            var arm = sequences[drawn][plan.Design == StudyDesign.Crossover ? planned.Period - 1 : 0];
            var visit = new Visit
            {
                ParticipantId = participant.Id,
                Name = planned.Name,
                Position = position,
                Arm = plan.Arms[arm],
                ProtocolId = planned.Protocols[arm],
                GapHours = planned.GapHours,
                WindowDays = planned.WindowDays,
            };
            database.Add(visit.On(firstDay.AddDays(planned.Day), centre.Site.TimeZone));
        }
    }

    private static string ValueOf(Stratum stratum, Participant participant, Centre centre, DateOnly today) => stratum switch
    {
        // By its id, since a site can be renamed.
        Stratum.Site => $"site {centre.SiteId}",
        Stratum.AffectedSide => $"{participant.Side}",
        Stratum.StrokeType => $"{participant.StrokeType ?? throw Missing("type")}",
        _ when participant.StrokeType == StrokeType.NoStroke => $"{StrokeType.NoStroke}",
        _ => (participant.StrokeOn ?? throw Missing("date")).AddMonths(ChronicMonths) < today ? "Chronic" : "Subacute",
    };

    private static InputException Missing(string what) => new($"This study balances its arms by the stroke's {what}. Record that first.");
}
