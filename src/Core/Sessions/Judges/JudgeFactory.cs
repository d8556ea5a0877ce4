using AoBci.Core.Decoding;
using AoBci.Core.Decoding.Sliding;
using AoBci.Core.Decoding.Visual;
using AoBci.Core.Messages;
using AoBci.Core.Protocols;
using AoBci.Core.Signals;

namespace AoBci.Core.Sessions.Judges;

/// <summary>Makes a protocol's decoders for one amplifier and screen.</summary>
/// <param name="Shown">With the frequencies that are really shown.</param>
internal sealed record JudgeFactory(Protocol Protocol, SessionEvent.Began Shown, IReadOnlyList<MappedChannel> Channels, double SampleRateHz, double MainsHz)
{
    private DecodingPlan Plan => Protocol.Decoding;

    private VisualSetup Visual => new([.. Protocol.DecodedClasses().Select(target => Shown.Targets[target])], SampleRateHz, Plan.WindowSeconds)
    {
        LatencySeconds = Plan.LatencySeconds,
        MainsHz = MainsHz,
        Band = Plan.Band,
        Harmonics = Plan.Harmonics,
        SubBands = Plan.SubBands,
    };

    /// <param name="saved">What it learned in an earlier session, if it is to start from that.</param>
    /// <exception cref="InputException">The decoder cannot work with these settings, or what was saved does not fit them.</exception>
    public IJudge Create(string name, byte[]? saved, Action<SessionEvent> emit)
    {
        if (Plan.Sliding is not { } sliding)
        {
            return new VisualJudge(saved is null ? VisualDecoders.Create(name, Visual) : VisualDecoders.Restore(name, Visual, Channels.Count, saved), Visual, Plan.DynamicStopping);
        }

        var setup = SetupOf(sliding);
        var decoder = sliding.Cascade ? new Cascade(sliding.Family, name, setup) : SlidingDecoders.Create(sliding.Family, name, setup);
        if (saved is not null)
        {
            decoder.Restore(saved);
        }

        return new SlidingJudge(decoder, setup, Protocol, emit);
    }

    /// <summary>What is cut from a trial that only calibrates.</summary>
    public EpochLayout LessonLayout(int target) =>
        Plan.Sliding is { } sliding ? SetupOf(sliding).TrialLayout(Protocol.SpanOf(target).FromSeconds, Protocol.SpanOf(target).ToSeconds) : Visual.Layout;

    private SlidingSetup SetupOf(SlidingPlan sliding) =>
        new([.. Protocol.Classes.Select(target => target.Marker)], [.. Channels.Select(channel => channel.Label)], SampleRateHz, Plan.WindowSeconds, sliding.StepSeconds)
        {
            FlickerHz = sliding.FlickerHz ?? Shown.FlickerHz,
            MainsHz = MainsHz,
        };
}
