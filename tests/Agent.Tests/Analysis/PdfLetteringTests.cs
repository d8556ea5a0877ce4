using AoBci.Reports.Pdf;

namespace AoBci.Agent.Tests.Analysis;

public class PdfLetteringTests
{
    [Fact]
    public void ALetterThatNoFontHasIsWrittenAsItsCode()
    {
        using var pages = new Pages("");

        Assert.Equal(Outlines.WidthOf("S-[U+10FFFD]", 10), pages.WidthOf("S-\U0010FFFD", 10));
    }

    [Fact]
    public void CodesInOtherScriptsAreDrawnAsShapes()
    {
        static byte[] Page(string code)
        {
            using var pages = new Pages("");
            pages.Paragraph(code, 20, Reports.Drawing.Colour.Ink, after: 0);
            return pages.Finish((_, _) => { });
        }

        Assert.Contains("/FontFile", System.Text.Encoding.Latin1.GetString(Page("Ζωή =1+1 <b>")));
        Assert.DoesNotContain("/FontFile", System.Text.Encoding.Latin1.GetString(Page("Participant 模擬-1 محاكاة")));
    }
}
