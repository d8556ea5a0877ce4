using AoBci.Agent.Stimuli.Text;
using SkiaSharp;

namespace AoBci.Agent.Stimuli.Game;

/// <summary>Painting in screen heights. Colours are 0xAARRGGBB; two or more make a gradient from top to bottom.</summary>
internal static class Brush
{
    public static void Fill(this SKCanvas canvas, Action<SKPath> outline, params uint[] colours)
    {
        using var path = new SKPath();
        outline(path);
        var bounds = path.TightBounds;
        using var shader = SKShader.CreateLinearGradient(new(0, bounds.Top), new(0, bounds.Bottom), Colours(colours), SKShaderTileMode.Clamp);
        using var paint = new SKPaint { IsAntialias = true, IsDither = true, Shader = shader };
        canvas.DrawPath(path, paint);
    }

    public static void Box(this SKCanvas canvas, SKRect box, float radius, params uint[] colours) => canvas.Fill(path => path.AddRoundRect(box, radius, radius), colours);

    public static void Oval(this SKCanvas canvas, float x, float y, float radiusX, float radiusY, params uint[] colours) =>
        canvas.Fill(path => path.AddOval(new(x - radiusX, y - radiusY, x + radiusX, y + radiusY)), colours);

    public static void Polygon(this SKCanvas canvas, SKPoint[] corners, params uint[] colours) => canvas.Fill(path => path.AddPoly(corners), colours);

    /// <param name="outline">SVG path data.</param>
    public static void Figure(this SKCanvas canvas, string outline, params uint[] colours)
    {
        using var parsed = SKPath.ParseSvgPathData(outline);
        canvas.Fill(path => path.AddPath(parsed), colours);
    }

    /// <summary>Light that fades from a centre to nothing at the radii.</summary>
    public static void Glow(this SKCanvas canvas, float x, float y, float radiusX, float radiusY, uint colour)
    {
        var light = new SKColor(colour);
        SKColor[] falling = [.. Enumerable.Range(0, 9).Select(step => light.WithAlpha((byte)(light.Alpha * MathF.Pow(1 - (step / 8f), 2))))];
        using var shader = SKShader.CreateRadialGradient(default, 1, falling, null, SKShaderTileMode.Clamp, SKMatrix.CreateScaleTranslation(radiusX, radiusY, x, y));
        using var paint = new SKPaint { IsDither = true, Shader = shader };
        canvas.DrawRect(x - radiusX, y - radiusY, 2 * radiusX, 2 * radiusY, paint);
    }

    /// <summary>Dark glass with a fine edge.</summary>
    public static void Panel(this SKCanvas canvas, SKRect box, uint edge)
    {
        box.Inflate(-0.002f, -0.002f);
        canvas.Box(box, 0.022f, 0xF0171C36, 0xF010152A);
        using var paint = new SKPaint { IsAntialias = true, IsStroke = true, StrokeWidth = 0.002f, Color = edge };
        canvas.DrawRoundRect(box, 0.022f, 0.022f, paint);
    }

    public static void Words(this SKCanvas canvas, string text, float x, float y, float em, SKSize most, uint colour)
    {
        var pixels = canvas.TotalMatrix.ScaleY;
        using var block = new TextBlock(text, em * pixels, new(most.Width * pixels, most.Height * pixels));
        using var restore = new SKAutoCanvasRestore(canvas);
        canvas.Scale(1 / pixels);
        block.Draw(canvas, x * pixels, y * pixels, colour);
    }

    private static SKColor[] Colours(uint[] colours) => colours is [var only] ? [only, only] : [.. colours.Select(colour => new SKColor(colour))];
}
