using AoBci.Core.Stimuli.Rendering;

namespace AoBci.Core.Stimuli.Hands;

internal static class HandFigure
{
    /// <summary>Clothes a posed skeleton. The limbs are the thumb, the four fingers and then any ball.</summary>
    public static Figure Of(HandPose pose, bool holdsBall)
    {
        var hand = new HandSkeleton(pose);
        List<Part> limbs =
        [
            new(DigitFlesh.Thumb(hand.Thumb), DigitMarks.Thumb(hand.Thumb), Skin.Material),
            .. hand.Fingers.Select(finger => new Part(DigitFlesh.Finger(finger), DigitMarks.Finger(finger), Skin.Material)),
        ];
        if (holdsBall)
        {
            limbs.Add(Ball.On(hand.Palm));
        }

        return new Figure(new Part(PalmFlesh.Shapes(hand), PalmMarks.Marks(hand), Skin.Material), limbs);
    }
}
