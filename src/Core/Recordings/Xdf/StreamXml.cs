using System.Globalization;
using System.Xml;
using System.Xml.Linq;
using AoBci.Core.Signals;

namespace AoBci.Core.Recordings.Xdf;

/// <summary>The XML in which both LSL and XDF describe a stream.</summary>
internal static class StreamXml
{
    private const int MostChannels = 4096;
    private const double HighestRateHz = 200_000;

    // In the order of SampleFormat, which counts from 1.
    private static readonly string[] FormatNames = ["float32", "double64", "string", "int32", "int16", "int8", "int64"];

    /// <exception cref="InvalidDataException">It does not describe a stream.</exception>
    public static StreamInfo Parse(string xml)
    {
        var info = Load(xml);
        var format = Array.IndexOf(FormatNames, Text(info, "channel_format")) + 1;
        if (format == 0
            || !int.TryParse(Text(info, "channel_count"), CultureInfo.InvariantCulture, out var count) || count is < 1 or > MostChannels
            || !double.TryParse(Text(info, "nominal_srate"), CultureInfo.InvariantCulture, out var rateHz) || rateHz is not (>= 0 and <= HighestRateHz))
        {
            throw new InvalidDataException($"the stream {Text(info, "name")} declares an impossible format, channel count or rate");
        }

        // With more or fewer descriptions than channels, there is no telling which belongs to which.
        var described = info.Element("desc")?.Element("channels")?.Elements("channel").ToList();
        var channels = described?.Count == count
            ? described.Select(channel => new StreamChannel(Text(channel, "label"), Text(channel, "unit"), Text(channel, "type")))
            : Enumerable.Repeat(new StreamChannel(""), count);
        return new StreamInfo(Text(info, "name"), Text(info, "type"), rateHz, (SampleFormat)format, [.. channels]);
    }

    internal static string Write(StreamInfo stream) => Document(
        new XElement("name", stream.Name),
        new XElement("type", stream.Type),
        new XElement("channel_count", stream.Channels.Count),
        new XElement("nominal_srate", stream.NominalRateHz),
        new XElement("channel_format", FormatNames[(int)stream.Format - 1]),
        new XElement("desc", new XElement("channels", stream.Channels.Select(channel =>
            new XElement("channel", new XElement("label", channel.Label), new XElement("unit", channel.Unit), new XElement("type", channel.Type))))));

    internal static string Document(params XElement[] fields) =>
        $"<?xml version=\"1.0\"?>{new XElement("info", fields).ToString(SaveOptions.DisableFormatting)}";

    private static XElement Load(string xml)
    {
        try
        {
            using var reader = XmlReader.Create(new StringReader(xml));
            return XElement.Load(reader);
        }
        catch (XmlException fault)
        {
            throw new InvalidDataException("a stream's description is not valid XML", fault);
        }
    }

    private static string Text(XElement parent, string name) => parent.Element(name)?.Value.Trim() ?? "";
}
