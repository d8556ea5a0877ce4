namespace AoBci.Core.Stimuli;

/// <summary>An sRGB image: four bytes a pixel (red, green, blue, and alpha that is not premultiplied), top row first.</summary>
internal sealed record Picture(int Width, int Height, byte[] Rgba);
