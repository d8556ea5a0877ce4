using System.Text;
using AoBci.Core.Recordings;

namespace AoBci.Core.Tests.Recordings;

public class TargetListTests
{
    [Theory]
    [InlineData("marker,frequency_hz,phase_deg\nlëft,8.57 17.14,90\nright,10,\n")]
    [InlineData("sep=;\r\nMarker;Frequency (Hz);Phase (deg)\r\nlëft;8,57 17,14;90,0\r\nright;10\r\n;;\r\n")]
    [InlineData("Targets of \"study\" 2\n\nphase_deg\tmarker\tfrequency_hz\tnote\n# cued first\n90\tlëft\t8.57  17.14\tx\nNA\tright\t10 Hz\t")]
    [InlineData("\"marker\", \"frequency_hz\", \"phase_deg\",\r\"lëft\", \"8,57 17,14\", 90,\rright , 10 , ,\r")]
    public void ReadsTheSameTargetsHoweverTheyAreSaved(string text)
    {
        foreach (var encoding in new[] { Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.Latin1 })
        {
            foreach (var content in new[] { encoding.GetBytes(text), [.. encoding.Preamble, .. encoding.GetBytes(text)] })
            {
                var targets = TargetList.Parse(content, "targets.csv");

                Assert.Equal(["lëft", "right"], targets.Select(target => target.Marker));
                Assert.Equal([8.57, 17.14, 10], targets.SelectMany(target => target.FrequenciesHz));
                Assert.Equal([90, null], targets.Select(target => target.PhaseDegrees));
            }
        }
    }

    [Theory]
    [InlineData("", "No row names the columns")]
    [InlineData("marker,frequency_hz,phase_deg\n", "no targets")]
    [InlineData("marker,frequency_hz,phase_deg\na,8,5,90\n", "Line 2 has more cells")]
    [InlineData("marker,frequency_hz,phase_deg\na,8,\n\na,9,\n", "Line 4 repeats the marker a")]
    [InlineData("marker,frequency_hz,phase_deg\na,-8,\n", "\"-8\" for a frequency")]
    [InlineData("marker,frequency_hz,phase_deg\n\"a,8,\nb,9,\n", "Line 2")]
    [InlineData("marker,frequency_hz,phase_deg\na,8,pi\n", "\"pi\" for a phase")]
    [InlineData("marker,frequency_hz,phase_rad\na,8,1.57\n", "in degrees")]
    public void AFaultNamesTheFileAndTheCause(string text, string cause)
    {
        var fault = Assert.Throws<InputException>(() => TargetList.Parse(Encoding.UTF8.GetBytes(text), "mine.csv"));

        Assert.StartsWith("mine.csv: ", fault.Message);
        Assert.Contains(cause, fault.Message);
    }
}
