using System.Globalization;

namespace AoBci.Core.Recordings.BrainVision;

/// <summary>The stored values of a BrainVision data file in ASCII, as [channel][sample].</summary>
internal static class TextSamples
{
    private const string Section = "ASCII Infos";

    public static double[][] Read(Stream file, BrainVisionHeader header, List<string> warnings)
    {
        var decimalComma = header.Choice(Section, "DecimalSymbol", ".", ",") == ",";
        var (skipLines, skipColumns) = (header.Count(Section, "SkipLines"), header.Count(Section, "SkipColumns"));
        char[] separators = decimalComma ? [' ', '\t', ';'] : [' ', '\t', ';', ','];
        List<double>[] channels = [.. header.Channels.Select(_ => new List<double>())];
        using var reader = new StreamReader(file, leaveOpen: true);
        for (long number = 1, row = 0; reader.ReadLine() is { } line; number++)
        {
            var cells = line.Split(separators, StringSplitOptions.RemoveEmptyEntries);
            if (number <= skipLines || cells.Length <= skipColumns)
            {
                continue;
            }

            List<double> values = [.. cells.Skip((int)skipColumns).Select(Parse).TakeWhile(value => value is not null).Select(value => value!.Value)];
            var whole = values.Count == cells.Length - skipColumns && (header.IsVectorized ? row < channels.Length : values.Count == channels.Length);
            if (!whole && !reader.EndOfStream)
            {
                throw new InputException($"Line {number} of the data file does not hold the numbers of {channels.Length} channels as the header describes. Export the recording again.");
            }

            if (header.IsVectorized && row < channels.Length)
            {
                channels[row++] = values;
            }
            else if (whole)
            {
                foreach (var (channel, value) in channels.Zip(values))
                {
                    channel.Add(value);
                }
            }
            else
            {
                warnings.Add($"The data file's last line, {number}, is cut short or damaged, and was passed over.");
            }
        }

        return [.. channels.Select(channel => channel.ToArray())];
    }

    private static double? Parse(string cell) => double.TryParse(cell.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var value) ? value : null;
}
