namespace AoBci.Core.Analysis.Groups;

/// <summary>What is compared.</summary>
internal enum Contrast
{
    Conditions,

    /// <summary>Arms that run different protocols, whether in the same people or in different ones.</summary>
    Protocols,
    ConditionsAndProtocols,

    /// <summary>Arms that were given the same protocol.</summary>
    Groups,

    /// <summary>Arms as a study allocated them.</summary>
    Arms,
}
