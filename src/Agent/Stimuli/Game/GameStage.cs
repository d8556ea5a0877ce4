using AoBci.Core.Protocols;
using AoBci.Core.Sessions;

namespace AoBci.Agent.Stimuli.Game;

/// <summary>The game around the clip, which is laid over it afterwards.</summary>
internal sealed class GameStage(StageLayout layout, int screenWidth, int screenHeight)
{
    public void Compose(GameView view, SpriteList sprites)
    {
        sprites.Add(new Sprite(new(PictureKind.Game), layout.CentreX, 0.9));
        sprites.Add(new Sprite(new(PictureKind.Fill, Index: (int)Fill.Amber), layout.CentreX, 0.82) { Size = (view.Meter * layout.Size * screenHeight / screenWidth, 0.02) });
    }
}
