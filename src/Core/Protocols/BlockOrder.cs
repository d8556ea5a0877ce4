namespace AoBci.Core.Protocols;

/// <summary>In every order, a block that calibrates stays ahead of those whose decoder it trains.</summary>
public enum BlockOrder
{
    AsListed,
    Shuffled,

    /// <summary>Participants go through all the possible orders in turn.</summary>
    Counterbalanced,
}
