using AoBci.Core;
using AoBci.Server.Data;
using AoBci.Web.Participants;

namespace AoBci.Server.Participants;

/// <summary>Checks what a form or a spreadsheet says, and puts it on the record. Each throws an <see cref="InputException"/> for the first fault.</summary>
internal static class ParticipantEntries
{
    public static void Enter(this Participant participant, ParticipantDetails details, DateOnly today)
    {
        participant.Code = UserText.Name(details.Code, "a study code", longest: 40);
        participant.Side = details.Side ?? throw new InputException("Give the affected side, which sets the side that stimuli show.");
        participant.StrokeOn = details.StrokeOn is null ? null : UserText.PastDay(details.StrokeOn, today, "the stroke");
        (participant.StrokeType, participant.Handedness, participant.Vision, participant.Neglect) = (details.StrokeType, details.Handedness, details.Vision, details.Neglect);
    }

    public static void Enter(this Participant participant, Consent consent, DateOnly today) =>
        (participant.ConsentVersion, participant.ConsentOn) = (UserText.Name(consent.FormVersion, "the consent form's version", longest: 40), UserText.PastDay(consent.On, today, "consent"));

    public static void Enter(this Participant participant, Screening screening, DateOnly today)
    {
        if (screening is { SeizureHistory: null } or { Photosensitive: null })
        {
            throw new InputException("Answer both screening questions: seizures and photosensitivity.");
        }

        participant.FlickerOverride = (participant.SeizureHistory, participant.Photosensitive) == (screening.SeizureHistory, screening.Photosensitive) ? participant.FlickerOverride : null;
        (participant.SeizureHistory, participant.Photosensitive, participant.ScreenedOn) = (screening.SeizureHistory, screening.Photosensitive, UserText.PastDay(screening.On, today, "screening"));
    }

    public static void Enter(this StoredIdentity stored, Identity identity, DateOnly today)
    {
        static string Optional(string text, string what) => text.Trim().Length == 0 ? "" : UserText.Name(text, what, longest: 300);
        (stored.Name, stored.Contact, stored.RecordNumber) = (Optional(identity.Name, "a name"), Optional(identity.Contact, "contact details"), Optional(identity.RecordNumber, "a record number"));
        stored.BornOn = identity.BornOn is null ? null : UserText.PastDay(identity.BornOn, today, "birth");
    }

    public static ParticipantDetails Details(this Participant row) =>
        new() { Code = row.Code, Side = row.Side, StrokeOn = row.StrokeOn, StrokeType = row.StrokeType, Handedness = row.Handedness, Vision = row.Vision, Neglect = row.Neglect };

    public static Screening Screening(this Participant row) => new() { SeizureHistory = row.SeizureHistory, Photosensitive = row.Photosensitive, On = row.ScreenedOn };

    public static string Taken(string code) => $"There is already a participant {code.Trim()}. Give each person a code of their own.";
}
