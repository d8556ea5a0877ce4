using AoBci.Core.Analysis.Reports;

namespace AoBci.Web.Reviews;

/// <summary>A report's decisions, with what the reviewer has changed since. Agreeing with the analysis again removes the overrule.</summary>
internal sealed class ReviewDraft(Report report)
{
    public Review Review => report.Review;

    public AnalysisSettings Settings
    {
        get;
        set
        {
            field = value;
            Changed?.Invoke();
        }
    } = report.Settings;

    public Action? Changed { get; set; }

    public bool IsChanged => Settings.ToJson() != report.Settings.ToJson();

    public bool Keeps(ReviewedChannel channel) => Settings.Channels.GetValueOrDefault(channel.Label, channel.Fault is null);

    public bool Keeps(ReviewedTrial trial) => trial.CanBeKept && Settings.Trials.GetValueOrDefault(trial.Number, trial.Fault is null);

    public bool Keeps(ReviewedComponent component) => Settings.Components.FindLast(overrule => Names(overrule, component))?.Keep ?? component.Fault is null;

    public double? SecondsOf(ReviewedOnset onset) => Settings.Onsets.GetValueOrDefault(onset.Trial, onset.DetectedSeconds);

    public void Keep(ReviewedChannel channel, bool keep) =>
        Settings = Settings with { Channels = keep == channel.Fault is null ? Settings.Channels.Remove(channel.Label) : Settings.Channels.SetItem(channel.Label, keep) };

    public void Keep(ReviewedTrial trial, bool keep) =>
        Settings = Settings with { Trials = keep == trial.Fault is null ? Settings.Trials.Remove(trial.Number) : Settings.Trials.SetItem(trial.Number, keep) };

    public void Keep(ReviewedComponent component, bool keep)
    {
        var others = Settings.Components.RemoveAll(overrule => Names(overrule, component));
        Settings = Settings with { Components = keep == component.Fault is null ? others : others.Add(new(component.Map, keep)) };
    }

    /// <param name="seconds">Null for no movement.</param>
    public void Move(ReviewedOnset onset, double? seconds) =>
        Settings = Settings with { Onsets = seconds == onset.DetectedSeconds ? Settings.Onsets.Remove(onset.Trial) : Settings.Onsets.SetItem(onset.Trial, seconds) };

    private bool Names(ComponentOverrule overrule, ReviewedComponent component) => overrule.Match(Review.Components.Select(each => each.Map)) is { } best && ReferenceEquals(Review.Components[best], component);
}
