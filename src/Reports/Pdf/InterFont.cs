using PdfSharp.Drawing;
using PdfSharp.Fonts;

namespace AoBci.Reports.Pdf;

/// <summary>The one bundled face, whatever fonts the machine has.</summary>
internal sealed class InterFont : IFontResolver
{
    private const string Face = "Inter-Medium.ttf";

    static InterFont() => GlobalFontSettings.FontResolver = new InterFont();

    public static XFont Of(double size, bool bold = false) => new("Inter", size, bold ? XFontStyleEx.Bold : XFontStyleEx.Regular);

    public FontResolverInfo ResolveTypeface(string familyName, bool bold, bool italic) => new(Face, bold, mustSimulateItalic: false);

    public byte[] GetFont(string faceName)
    {
        using var bytes = new MemoryStream();
        using var resource = typeof(InterFont).Assembly.GetManifestResourceStream(Face)!;
        resource.CopyTo(bytes);
        return bytes.ToArray();
    }
}
