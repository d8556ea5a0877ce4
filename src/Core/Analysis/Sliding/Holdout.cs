namespace AoBci.Core.Analysis.Sliding;

/// <summary>What is kept from a decoder while it learns, to be judged afterwards.</summary>
internal enum Holdout
{
    LeaveOneRunOut,
    LeaveOneTrialOut,
}
