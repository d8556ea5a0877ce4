using AoBci.Core.Protocols;
using AoBci.Core.Stimuli.Library;
using AoBci.Server.Access;
using AoBci.Web.Access;
using AoBci.Web.Stimuli;

namespace AoBci.Server.Stimuli;

/// <summary>Drafts as an account may use them. A draft's id is random, and only its maker is given it.</summary>
internal sealed class GuardedDrafts(Guard guard, StimulusDrafts drafts) : IStimulusDrafts
{
    public string? VideoProblem => drafts.VideoProblem;

    public async Task<Footage> FromVideoAsync(Upload video, Action<string, double> progress, CancellationToken cancellation)
    {
        await guard.RequireAsync(Deed.EditProtocols);
        return await drafts.FromVideoAsync(video, progress, cancellation);
    }

    public async Task<Footage> FromPicturesAsync(IReadOnlyList<Upload> pictures, Action<string, double> progress, CancellationToken cancellation)
    {
        await guard.RequireAsync(Deed.EditProtocols);
        return await drafts.FromPicturesAsync(pictures, progress, cancellation);
    }

    public async Task<StimulusPreview> PreviewAsync(Guid footageId, Cut cut, int framesPerPicture, double size)
    {
        await guard.RequireAsync(Deed.EditProtocols);
        return await drafts.PreviewAsync(footageId, cut, framesPerPicture, size);
    }

    public async Task<string> SaveAsync(Guid footageId, Cut cut, string name, BodySide? side, int framesPerPicture)
    {
        await using var work = await guard.ReadAsync(Deed.EditProtocols);
        return await drafts.SaveAsync(footageId, cut, name, side, framesPerPicture, work.Who);
    }

    public void Discard(Guid footageId) => drafts.Discard(footageId);
}
