using AoBci.Core.Protocols;
using AoBci.Core.Stimuli.Flashes;

namespace AoBci.Web.Stimuli;

/// <summary>Small pictures of any stimulus, and its flash check. A built-in one takes seconds to draw, the first time only.</summary>
internal interface IStimulusPreviews
{
    /// <param name="size">Its side, as a share of the screen's height.</param>
    /// <exception cref="Core.InputException">It is a library stimulus that is missing or damaged.</exception>
    Task<StimulusPreview> PreviewAsync(Stimulus stimulus, double size, Flicker? flicker = null);

    /// <summary>The worst that the protocol, or one of its blocks, shows: see <see cref="FlashReport.Flashes"/>. Null if it shows no stimulus on our screen.</summary>
    /// <exception cref="Core.InputException">A library stimulus is missing or damaged.</exception>
    Task<FlashReport?> FlashesOfAsync(Protocol protocol, Block? only = null);
}
