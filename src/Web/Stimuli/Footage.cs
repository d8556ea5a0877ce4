namespace AoBci.Web.Stimuli;

/// <summary>The frames of an upload, upright and all of one size, kept only until a stimulus is cut from them.</summary>
/// <param name="FramesPerSecond">Null for a set of pictures.</param>
internal sealed record Footage(Guid Id, int Frames, int Width, int Height, double? FramesPerSecond)
{
    public const long LargestUploadBytes = 500 << 20;
    public const int LongestSeconds = 60;
    public const int MostPictures = 300;

    public string AddressOf(int frame) => $"api/stimuli/drafts/{Id}/{frame}";
}
