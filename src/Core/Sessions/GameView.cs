using AoBci.Core.Messages;
using AoBci.Core.Protocols;

namespace AoBci.Core.Sessions;

/// <summary>What the game shows in one frame.</summary>
/// <param name="ClipIsPlaying">False in the rests and other phases around it.</param>
/// <param name="ClipsDone">Of the block's <paramref name="Clips"/>, counting one whose result is showing.</param>
/// <param name="Meter">How steadily the patient is watching just now, from 0 to 1.</param>
/// <param name="Gold">So far, with that of <paramref name="Result"/>.</param>
/// <param name="BestGold">The most of any earlier session; null in the first.</param>
/// <param name="Result">This trial's, from when it is known to the end of the trial.</param>
internal readonly record struct GameView(
    GameMode Mode, bool ClipIsPlaying, int ClipsDone, int Clips, double Meter, int Gold, int? BestGold, SessionEvent.ClipScored? Result, double SecondsSinceResult);
