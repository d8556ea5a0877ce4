using AoBci.Core.Protocols;

namespace AoBci.Web.Stimuli;

/// <param name="Side">The side of the body that it shows; null for neither.</param>
/// <param name="UsedBy">The titles of the protocols that use it in any version.</param>
internal sealed record LibraryStimulus(string Hash, string Name, BodySide? Side, int Pictures, int FramesPerPicture, IReadOnlyList<string> UsedBy)
{
    public Stimulus AsSaved => new() { Kind = StimulusKind.Library, Library = Hash, PicturesPerCycle = Pictures, FramesPerPicture = FramesPerPicture };
}
