namespace AoBci.Agent.Stimuli;

/// <summary>The two small squares that are not for the patient.</summary>
internal static class CornerMarks
{
    private const double PatchSize = 0.07;
    private const double ArmedSize = 0.018;

    /// <summary>What the photodiode looks at, in the lower right corner.</summary>
    public static Sprite Patch(StagePlan plan, bool lit) => Square(plan, lit ? Fill.White : Fill.Black, PatchSize, right: true);

    /// <summary>Tells whoever is at the station that triggers are armed, in the lower left corner.</summary>
    public static Sprite Armed(StagePlan plan) => Square(plan, Fill.Amber, ArmedSize, right: false);

    private static Sprite Square(StagePlan plan, Fill fill, double height, bool right)
    {
        var width = height * plan.ScreenHeight / plan.ScreenWidth;
        return new Sprite(new(PictureKind.Fill, Index: (int)fill), right ? 1 - (width / 2) : width / 2, 1 - (height / 2)) { Size = (width, height) };
    }
}
