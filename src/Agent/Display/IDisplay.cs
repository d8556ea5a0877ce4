using AoBci.Agent.Stimuli;
using AoBci.Core.Stimuli;

namespace AoBci.Agent.Display;

/// <summary>The patient's screen. Only the thread that opened it may use it.</summary>
internal interface IDisplay : IDisposable
{
    /// <summary>In pixels; null where nobody could see a picture, so that none need be drawn.</summary>
    (int Width, int Height)? Size { get; }

    void Load(IReadOnlyDictionary<PictureKey, Picture> pictures);

    /// <summary>Shows the sprites at the next refresh, and returns its time.</summary>
    double Flip(ReadOnlySpan<Sprite> sprites);

    StationKey? ReadKey();
}
