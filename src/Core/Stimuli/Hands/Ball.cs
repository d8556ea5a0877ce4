using AoBci.Core.Stimuli.Rendering;

namespace AoBci.Core.Stimuli.Hands;

/// <summary>A therapy ball that rests on the palm, in a blue that is about as bright as the skin which closes over it.</summary>
internal static class Ball
{
    private const float Radius = 27;

    private static readonly Material Rubber = new(new(0.10f, 0.40f, 0.62f), Gloss: 0.55f, Scatter: new(0.1f, 0.3f, 0.4f));

    public static Part On(Frame palm) => new([Shape.Ellipsoid(palm.Moved(-1, 78, -43), new(Radius), blend: 0)], [], Rubber);
}
