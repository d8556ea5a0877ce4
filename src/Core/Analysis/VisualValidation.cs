namespace AoBci.Core.Analysis;

/// <summary>Which trials a decoder learns from before it judges the others.</summary>
internal enum VisualValidation
{
    /// <summary>Nothing is learned.</summary>
    Untrained,

    /// <summary>Each run is judged after learning from all the others.</summary>
    LeaveOneRunOut,

    /// <summary>Each run in turn is learned from, and all the others are judged (Zhang et al. 2021).</summary>
    TrainOnOneRun,

    /// <summary>Each target's trials are dealt into folds, and each fold is judged after learning from the rest.</summary>
    TrialFolds,

    /// <summary>As in a live session: from no calibration, each trial in turn is judged and then learned from.</summary>
    Sequential,
}
