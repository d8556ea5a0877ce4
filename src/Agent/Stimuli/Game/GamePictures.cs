using AoBci.Core.Protocols;
using AoBci.Core.Stimuli;
using SkiaSharp;

namespace AoBci.Agent.Stimuli.Game;

/// <summary>The game's pictures, all of kind <see cref="PictureKind.Game"/>.</summary>
internal static class GamePictures
{
    public static void Prepare(Dictionary<PictureKey, Picture> pictures, GameWording wording, StageLayout layout, int screenWidth, int screenHeight) =>
        pictures[new(PictureKind.Game)] = Lettering.Paragraph(wording.Watching, 0.04f * screenHeight, (int)(layout.Width * screenWidth), SKColors.White);
}
