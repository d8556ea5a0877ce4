using System.Runtime.InteropServices;

namespace AoBci.Agent.Stimuli;

/// <summary>One frame's sprites, the furthest first. It is reused, so that composing a frame allocates nothing.</summary>
internal sealed class SpriteList
{
    private readonly List<Sprite> _sprites = new(512);

    public ReadOnlySpan<Sprite> Span => CollectionsMarshal.AsSpan(_sprites);

    public void Add(Sprite sprite) => _sprites.Add(sprite);

    public void Clear() => _sprites.Clear();
}
