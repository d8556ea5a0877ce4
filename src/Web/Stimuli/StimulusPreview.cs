using AoBci.Core.Protocols;
using AoBci.Core.Stimuli.Flashes;

namespace AoBci.Web.Stimuli;

/// <param name="Sheet">The address of one image that holds its pictures in rows of <see cref="SheetColumns"/>.</param>
/// <param name="Mirrored">Whether they are to be shown mirrored.</param>
public sealed record StimulusPreview(Stimulus Stimulus, string Sheet, bool Mirrored, FlashReport Flashes)
{
    internal const int SheetColumns = 8;
}
