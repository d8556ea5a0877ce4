namespace AoBci.Core.Decoding.Sliding;

/// <summary>What a sliding decoder looks for. The numbers are stored in saved decoders.</summary>
public enum DecoderFamily
{
    /// <summary>The sensorimotor rhythms of observed or imagined movement.</summary>
    Motor = 0,

    /// <summary>The slow cortical potential around a movement that is carried out.</summary>
    MovementPotential = 1,

    /// <summary>The response to a flickering video, against rest.</summary>
    Watch = 2,
}
