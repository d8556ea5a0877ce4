using AoBci.Core.Messages;

namespace AoBci.Core.Sessions;

/// <summary>What one screen frame shows.</summary>
/// <param name="Target">The trial's cued target.</param>
/// <param name="Phase">Its position among the block's phases; null between trials.</param>
/// <param name="Frame">Screen refreshes since the phase began.</param>
internal readonly record struct Scene(SceneKind Kind, int Block, int Trial, int Target, int? Phase, int Frame);
