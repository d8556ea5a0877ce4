using AoBci.Core.Decoding.Sliding;
using AoBci.Core.Protocols;

namespace AoBci.Web.Protocols;

/// <summary>Something that a follow protocol can tell, with the settings that its paper used.</summary>
/// <param name="Markers">Which markers to name, in words; null where a file lists the targets.</param>
internal sealed record FollowTask(string Title, string? Markers, double WindowSeconds, SlidingPlan? Sliding)
{
    public static IReadOnlyList<FollowTask> All { get; } =
    [
        new("Which target is watched", null, 1, null),
        new("Which movement is imagined or observed", "One for each state, separated by commas.", 2, new() { Family = DecoderFamily.Motor, StepSeconds = 0.2, Span = new(0, 4) }),
        new("Rest, then observation, then imagery", "The three, in that order, separated by commas.", 2,
            new() { Family = DecoderFamily.Motor, StepSeconds = 0.2, Span = new(0, 4), Cascade = true, SweepSeconds = 13 }),
        new("Observation, then a real movement", "That of the observation, a comma, and that of the movement's onset.", 1,
            new() { Family = DecoderFamily.MovementPotential, StepSeconds = 0.5, Span = new(0, 2.5), SweepSeconds = 9 }),
        new("Watching a flickering video, or resting", "That of resting, a comma, and that of watching.", 1,
            new() { Family = DecoderFamily.Watch, StepSeconds = 0.1, Span = new(1, 10), FlickerHz = 10 }),
    ];
}
