using AoBci.Core.Protocols;
using AoBci.Core.Stimuli.Library;

namespace AoBci.Web.Stimuli;

/// <summary>From an upload to a library stimulus. Each call refuses with an <see cref="Core.InputException"/>, and then leaves nothing behind.</summary>
internal interface IStimulusDrafts
{
    /// <summary>Why no video can be read here; null if one can.</summary>
    string? VideoProblem { get; }

    /// <param name="progress">Told what is being done, and the share of it that is done.</param>
    Task<Footage> FromVideoAsync(Upload video, Action<string, double> progress, CancellationToken cancellation);

    /// <summary>In the natural order of their names.</summary>
    Task<Footage> FromPicturesAsync(IReadOnlyList<Upload> pictures, Action<string, double> progress, CancellationToken cancellation);

    /// <param name="size">Its side, as a share of the screen's height.</param>
    Task<StimulusPreview> PreviewAsync(Guid footageId, Cut cut, int framesPerPicture, double size);

    /// <summary>Ends the draft.</summary>
    /// <returns>The stimulus's hash.</returns>
    Task<string> SaveAsync(Guid footageId, Cut cut, string name, BodySide? side, int framesPerPicture);

    void Discard(Guid footageId);
}
