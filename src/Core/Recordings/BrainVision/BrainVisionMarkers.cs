using System.Globalization;
using AoBci.Core.Recordings.Text;

namespace AoBci.Core.Recordings.BrainVision;

/// <summary>The events and gaps of a .vmrk file, whose entries are <c>type,description,position,size,channel[,date]</c>.</summary>
internal static class BrainVisionMarkers
{
    /// <summary>An event's text is the description, or the type where there is no description.</summary>
    public static (List<RecordingEvent> Events, List<Gap> Gaps) Read(string path, double sampleRateHz, long sampleCount, List<string> warnings)
    {
        var entries = BrainVisionText.Read(path).Numbered("Marker Infos", "Mk").ToList();

        // Positions count from 1, though some writers put their first marker at 0.
        var markers = entries
            .Select(entry => (entry.Fields, Position: TextNumber.ParseWhole(entry.Fields[2], 0, sampleCount)))
            .Where(marker => marker.Position is not null)
            .Select(marker => (marker.Fields, StoredSeconds: Math.Max(0, marker.Position!.Value - 1) / sampleRateHz))
            .OrderBy(marker => marker.StoredSeconds)
            .ToList();
        if (markers.Count < entries.Count)
        {
            warnings.Add($"Markers that lie outside the data or have no position ({entries.Count - markers.Count}) were passed over.");
        }

        var timeline = Segments(markers.Where(marker => marker.Fields[0].Equals("New Segment", StringComparison.OrdinalIgnoreCase)));
        return ([.. markers.Select(marker => new RecordingEvent(timeline.TimeOf(marker.StoredSeconds), marker.Fields[marker.Fields[1].Length > 0 ? 1 : 0]))], timeline.Gaps);
    }

    /// <summary>Each new segment is a break in the signal, whose length the segments' dates give.</summary>
    private static Timeline Segments(IEnumerable<(TextRow Fields, double StoredSeconds)> segments)
    {
        var timeline = new Timeline();
        (DateTime? Date, double StoredSeconds) previous = (null, 0);
        foreach (var (fields, storedSeconds) in segments)
        {
            DateTime? date = DateTime.TryParseExact(fields[5], "yyyyMMddHHmmssffffff", CultureInfo.InvariantCulture, DateTimeStyles.None, out var parsed) ? parsed : null;
            if (storedSeconds > previous.StoredSeconds)
            {
                var pauseSeconds = (date - previous.Date)?.TotalSeconds - (storedSeconds - previous.StoredSeconds);
                timeline.Break(storedSeconds, Math.Max(0, pauseSeconds ?? 0));
            }

            previous = (date, storedSeconds);
        }

        return timeline;
    }
}
