using AoBci.Agent.Stimuli;
using AoBci.Core.Stimuli;

namespace AoBci.Agent.Display;

/// <summary>The patient's screen. Only the thread that opened it may use it.</summary>
internal interface IDisplay : IDisposable
{
    /// <summary>In pixels; null where nobody could see a picture, so that none need be drawn.</summary>
    (int Width, int Height)? Size { get; }

    /// <summary>Whether it opens no window.</summary>
    bool IsVirtual => false;

    /// <summary>Why its flips do not follow the monitor's refresh, as a clause. Null if they do.</summary>
    string? VsyncProblem => null;

    /// <summary>Why the patient cannot see it now, as of the last <see cref="ReadKey"/>. Null if they can.</summary>
    string? Fault => null;

    void Load(IReadOnlyDictionary<PictureKey, Picture> pictures);

    /// <summary>Shows the sprites at the next refresh, and returns its time.</summary>
    double Flip(ReadOnlySpan<Sprite> sprites);

    /// <summary>Takes in what has happened to the window. Call it once a frame.</summary>
    StationKey? ReadKey();
}
