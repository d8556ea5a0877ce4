using AoBci.Core;
using AoBci.Core.Stimuli;
using AoBci.Core.Stimuli.Library;
using AoBci.Web.Stimuli;
using SkiaSharp;

namespace AoBci.Server.Stimuli;

/// <summary>Decoding, cropping and encoding. What is encoded here holds pixels and nothing else.</summary>
internal static class Images
{
    /// <summary>The longer side of a draft's frames, at most.</summary>
    public const int FramePixels = 1600;

    private const int MostMegapixels = 120;
    private const int Quality = 90;

    private static readonly SKColor Background = new((uint)DrawnStimuli.Background.ToArgb());
    private static readonly SKSamplingOptions Smooth = new(SKFilterMode.Linear, SKMipmapMode.Linear);

    public static SKSizeI SizeOf(string path) => SKBitmap.DecodeBounds(path).Size;

    public static bool IsSquareJpeg(byte[] file, int sizePixels)
    {
        using var codec = SKCodec.Create(new SKMemoryStream(file));
        return codec is { EncodedFormat: SKEncodedImageFormat.Jpeg } && codec.Info.Size == new SKSizeI(sizePixels, sizePixels) && codec.GetPixels(out _) == SKCodecResult.Success;
    }

    /// <summary>A photograph turned upright by its EXIF orientation, in sRGB, and fitted into a frame.</summary>
    /// <param name="frame">Null for the photograph's own shape.</param>
    /// <exception cref="InputException">It is not a whole picture.</exception>
    public static (byte[] Jpeg, SKSizeI Size) Upright(byte[] file, string name, SKSizeI? frame)
    {
        using var codec = SKCodec.Create(new SKMemoryStream(file));
        if (codec?.EncodedFormat is not (SKEncodedImageFormat.Jpeg or SKEncodedImageFormat.Png or SKEncodedImageFormat.Webp or SKEncodedImageFormat.Bmp))
        {
            throw new InputException($"{name}: it is not a JPEG, PNG, WebP or BMP picture. Save it as one of those.");
        }

        if ((long)codec.Info.Width * codec.Info.Height > MostMegapixels * 1_000_000L)
        {
            throw new InputException($"{name}: it has more than {MostMegapixels} megapixels. Save a smaller copy.");
        }

        var stored = codec.GetScaledDimensions(Math.Min(1, 1.2f * FramePixels / Math.Max(codec.Info.Width, codec.Info.Height)));
        using var bitmap = new SKBitmap(new SKImageInfo(stored.Width, stored.Height, SKColorType.Rgba8888, SKAlphaType.Premul, SKColorSpace.CreateSrgb()));
        if (codec.GetPixels(bitmap.Info, bitmap.GetPixels()) != SKCodecResult.Success)
        {
            throw new InputException($"{name}: it is damaged or cut short. Copy it from the phone or camera again.");
        }

        var (turn, isSideways) = (Turn(codec.EncodedOrigin), codec.EncodedOrigin >= SKEncodedOrigin.LeftTop);
        var (width, height) = isSideways ? (stored.Height, stored.Width) : (stored.Width, stored.Height);
        var shrink = Math.Min(1, (float)FramePixels / Math.Max(width, height));
        var size = frame ?? new SKSizeI(Math.Max(1, (int)(width * shrink)), Math.Max(1, (int)(height * shrink)));
        using var image = SKImage.FromBitmap(bitmap);
        using var upright = Draw(size, canvas =>
        {
            canvas.Translate(size.Width / 2f, size.Height / 2f);
            canvas.Scale(Math.Min((float)size.Width / width, (float)size.Height / height));
            canvas.Concat(turn);
            canvas.DrawImage(image, -stored.Width / 2f, -stored.Height / 2f, Smooth);
        });
        return (Jpeg(upright), size);
    }

    /// <summary>The cut's square of a frame; with no cut, all of it.</summary>
    public static SKBitmap Square(byte[] frame, Cut? cut, int sizePixels)
    {
        using var image = SKImage.FromEncodedData(frame);
        var square = cut?.SquareIn(image.Width, image.Height) ?? new(0, 0, image.Width, image.Width);
        return Draw(new SKSizeI(sizePixels, sizePixels), canvas =>
        {
            canvas.Scale(cut?.Mirror == true ? -1 : 1, 1, sizePixels / 2f, 0);
            canvas.Scale(sizePixels / square.Width);
            canvas.DrawImage(image, -square.X, -square.Y, Smooth);
        });
    }

    public static Picture SquarePicture(byte[] frame, Cut? cut, int sizePixels)
    {
        using var square = Square(frame, cut, sizePixels);
        return new Picture(sizePixels, sizePixels, square.Bytes);
    }

    public static byte[] Jpeg(SKBitmap bitmap)
    {
        using var encoded = bitmap.Encode(SKEncodedImageFormat.Jpeg, Quality);
        return encoded.ToArray();
    }

    /// <summary>The pictures in rows, as WebP, which keeps their transparency.</summary>
    public static byte[] Sheet(IReadOnlyList<Picture> pictures)
    {
        const int Columns = StimulusPreview.SheetColumns;
        var side = pictures[0].Width;
        using var sheet = SKSurface.Create(new SKImageInfo(side * Columns, side * (int)Math.Ceiling((double)pictures.Count / Columns)));
        foreach (var (index, picture) in pictures.Index())
        {
            using var image = SKImage.FromPixelCopy(new SKImageInfo(side, side, SKColorType.Rgba8888, SKAlphaType.Unpremul), picture.Rgba);
            sheet.Canvas.DrawImage(image, side * (index % Columns), side * (index / Columns));
        }

        using var pixels = sheet.PeekPixels();
        using var encoded = pixels.Encode(SKEncodedImageFormat.Webp, Quality);
        return encoded!.ToArray();
    }

    private static SKBitmap Draw(SKSizeI size, Action<SKCanvas> draw)
    {
        var bitmap = new SKBitmap(size.Width, size.Height, SKColorType.Rgba8888, SKAlphaType.Opaque);
        using var canvas = new SKCanvas(bitmap);
        canvas.Clear(Background);
        draw(canvas);
        return bitmap;
    }

    /// <summary>From stored pixels to upright ones, about their centre.</summary>
    private static SKMatrix Turn(SKEncodedOrigin origin) => origin switch
    {
        SKEncodedOrigin.TopRight => SKMatrix.CreateScale(-1, 1),
        SKEncodedOrigin.BottomRight => SKMatrix.CreateScale(-1, -1),
        SKEncodedOrigin.BottomLeft => SKMatrix.CreateScale(1, -1),
        SKEncodedOrigin.LeftTop => new(0, 1, 0, 1, 0, 0, 0, 0, 1),
        SKEncodedOrigin.RightTop => new(0, -1, 0, 1, 0, 0, 0, 0, 1),
        SKEncodedOrigin.RightBottom => new(0, -1, 0, -1, 0, 0, 0, 0, 1),
        SKEncodedOrigin.LeftBottom => new(0, 1, 0, -1, 0, 0, 0, 0, 1),
        _ => SKMatrix.Identity,
    };
}
