using System.Numerics;

namespace AoBci.Core.Stimuli.Rendering;

/// <summary>Gives points of a figure their colour and fine relief, from the marks that lie near them.</summary>
internal sealed class SurfaceFinish(Figure figure)
{
    private readonly Part[] parts = [figure.Trunk, .. figure.Limbs];
    private readonly List<(Mark Mark, int Part)> marks = [];

    public void KeepAround(Vector3 centre, float radius)
    {
        marks.Clear();
        for (var part = 0; part < parts.Length; part++)
        {
            foreach (var mark in parts[part].Marks)
            {
                if (Vector3.Distance(mark.Frame.Origin, centre) < radius + mark.BoundingRadius)
                {
                    marks.Add((mark, part));
                }
            }
        }
    }

    public (Material Material, Vector3 Normal) At(Vector3 point, Vector3 normal, int part)
    {
        var material = parts[part].Material;
        var isFlesh = material == figure.Trunk.Material;
        var slope = Vector3.Zero;
        foreach (var (mark, owner) in marks)
        {
            if (owner == part || (owner == 0 && isFlesh))
            {
                mark.Apply(point, normal, ref material, ref slope);
            }
        }

        if (figure.Scale == 1 && !parts[part].IsSeparate)
        {
            var anchor = parts[0].Shapes[0].Frame;
            Grain.Apply(anchor.ToLocal(point), anchor, ref material, ref slope);
        }

        return (material, Vector3.Normalize(normal - slope + normal * Vector3.Dot(slope, normal)));
    }
}
