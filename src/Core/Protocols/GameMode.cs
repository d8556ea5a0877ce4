namespace AoBci.Core.Protocols;

/// <summary>How much of the game a block shows. The lesser two are the control conditions of Lim and Ku 2018.</summary>
public enum GameMode
{
    /// <summary>The meter, the score and the gold answer to the decoder.</summary>
    Scored,

    /// <summary>The whole game, with a perfect score whatever the patient does.</summary>
    AlwaysPerfect,

    /// <summary>A still of the scene, with no meter, score or gold.</summary>
    SceneOnly,
}
