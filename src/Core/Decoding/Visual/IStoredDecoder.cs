namespace AoBci.Core.Decoding.Visual;

/// <summary>A visual decoder that <see cref="DecoderFile"/> can save and restore.</summary>
internal interface IStoredDecoder : IVisualDecoder
{
    VisualPlan Plan { get; }

    /// <summary>How many channels it has learned from; 0 if it has learned nothing.</summary>
    int Channels { get; }

    void Write(BinaryWriter writer);

    /// <exception cref="InvalidDataException">What was written does not fit the plan.</exception>
    void Read(BinaryReader reader, int channels);
}
