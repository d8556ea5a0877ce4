namespace AoBci.Core.Signals;

/// <summary>How a stream stores its values. The numbers are LSL's.</summary>
public enum SampleFormat
{
    Real32 = 1,
    Real64 = 2,
    Text = 3,
    Whole32 = 4,
    Whole16 = 5,
    Whole8 = 6,
    Whole64 = 7,
}
