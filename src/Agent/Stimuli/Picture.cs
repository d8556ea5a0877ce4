namespace AoBci.Agent.Stimuli;

/// <summary>An opaque sRGB image: four bytes a pixel (red, green, blue, alpha), top row first.</summary>
internal sealed record Picture(int Width, int Height, byte[] Rgba);
