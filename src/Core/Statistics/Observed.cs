namespace AoBci.Core.Statistics;

/// <summary>The unit of observation: what one value of a test stands for. A test over trials says nothing of other people.</summary>
internal enum Observed
{
    People,
    Trials,
    Sessions,
}
