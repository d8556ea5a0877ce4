using AoBci.Agent.Display;
using AoBci.Agent.Sources;
using AoBci.Agent.Stimuli;
using AoBci.Core;
using AoBci.Core.Messages;

namespace AoBci.Agent.Sessions;

/// <summary>A plan with its streams and screen open. Nothing has been written yet, so a refusal leaves no trace.</summary>
internal sealed class SessionInputs : IDisposable
{
    private readonly List<ISource> _sources = [];

    /// <exception cref="InputException">A stream, the screen or the sound cannot be opened.</exception>
    public SessionInputs(SessionPlan plan, Rig rig)
    {
        (Shelf, Clock, Past) = (rig.Shelf, rig.Clock, plan.Past);
        var (protocol, montage) = (plan.Manifest.Protocol, plan.Manifest.Montage);
        try
        {
            Speaker = protocol.Blocks.SelectMany(protocol.PhasesOf).Any(phase => phase.Beep) ? rig.OpenSpeaker?.Invoke() : null;
            if (!protocol.FollowsMarkers)
            {
                Display = rig.OpenDisplay(Clock);
                ScreenRules.Check(Display, plan.Manifest, rig.AllowsNoVsync);
                Probe = DelayProbe.For(plan.Streams[0].Offer.Info, montage);
            }

            (StartTime, Manifest) = (Clock.Now, Past?.Manifest ?? plan.Manifest with { StartedAt = DateTimeOffset.UtcNow });
            var context = new SourceContext(Clock, StartTime, Manifest.Seed, montage.MainsHz);
            foreach (var (offer, streamId) in plan.Streams)
            {
                _sources.Add(rig.Streams.Open(offer.Id, streamId, context));
            }
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public SessionManifest Manifest { get; }

    /// <summary>Null for a new session.</summary>
    public Interruption? Past { get; }

    public IClock Clock { get; }

    public double StartTime { get; }

    /// <summary>The EEG first.</summary>
    public IReadOnlyList<ISource> Sources => _sources;

    /// <summary>Null where other software presents.</summary>
    public IDisplay? Display { get; }

    public ISpeaker? Speaker { get; }

    public StimulusShelf? Shelf { get; }

    /// <summary>Null without a photodiode.</summary>
    public DelayProbe? Probe { get; }

    public void Dispose()
    {
        Display?.Dispose();
        Speaker?.Dispose();
        _sources.ForEach(source => source.Dispose());
    }
}
