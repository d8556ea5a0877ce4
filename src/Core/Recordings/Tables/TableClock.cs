using AoBci.Core.Signals;
using MathNet.Numerics;
using MathNet.Numerics.Statistics;

namespace AoBci.Core.Recordings.Tables;

/// <summary>The rate and the gaps of a table, from its column of times or its sample counter.</summary>
internal static class TableClock
{
    private const int LongestStride = 500;
    private const int FewestRowsToTell = 20;

    /// <summary>In seconds; null if they do not advance, or might as well be milliseconds or a count.</summary>
    public static double[]? SecondsOf(TableColumn? column)
    {
        if (column is not { Values: [_, _, ..] values } || !values.TrueForAll(double.IsFinite) || StepOf(values) is not (> 0 and var step))
        {
            return null;
        }

        // Unix time tells its unit by its size.
        double? perSecond = column.Unit switch { "ms" => 1e3, "us" or "µs" => 1e6, "s" or "sec" => 1, _ => values[^1] switch { > 1e17 => 1e9, > 1e14 => 1e6, > 1e11 => 1e3, _ => step < 0.2 ? 1 : null } };
        return perSecond is { } divisor ? [.. values.Select(value => (value - values[0]) / divisor)] : null;
    }

    /// <summary>The device's own, unless the times are more than 0.1% off it, as with another model or setting.</summary>
    public static double? RateOf(double[]? seconds, double? deviceRateHz) => FittedRate(seconds) is { } fitted && !(Math.Abs((fitted / deviceRateHz ?? 0) - 1) < 1e-3) ? fitted : deviceRateHz;

    /// <summary>Over the longest unbroken stretch, and whole if it is within 50 ppm of that.</summary>
    private static double? FittedRate(double[]? seconds)
    {
        if (seconds is null || 1 / StepOf([.. seconds]) is not (>= RecordingLimits.MinRateHz and <= RecordingLimits.MaxRateHz and var rough))
        {
            return null;
        }

        var run = TimelineOf(seconds, rough).Runs.MaxBy(each => each.End - each.First)!;
        var fitted = run.End - run.First < 2 ? rough : 1 / Fit.Line(Generate.LinearRange(0, (int)(run.End - run.First) - 1), seconds[(int)run.First..(int)run.End]).B;
        return Math.Abs(fitted - Math.Round(fitted)) < 5e-5 * fitted ? Math.Round(fitted) : fitted;
    }

    /// <summary>A counter tells of each lost sample, which times that come in bursts cannot.</summary>
    public static Timeline GapsOf(double[]? seconds, List<double>? counter, double rateHz)
    {
        var gaps = new Timeline();
        if (counter is [_, _, ..] && counter.Zip(counter.Skip(1), (before, after) => after - before).Median() is > 0 and var step)
        {
            var (least, most) = (counter.Min(), counter.Max());
            for (var row = 1; row < counter.Count; row++)
            {
                var (turn, advance) = ((most - least + step) / step, (counter[row] - counter[row - 1]) / step);
                var missing = advance == 0 ? 0 : advance - 1 + (advance < 0 ? turn : 0);

                // A counter that wraps cannot count its own turns.
                var lateSamples = seconds is null ? 0 : ((seconds[row] - seconds[row - 1]) * rateHz) - 1 - missing;
                missing += missing >= 1 && lateSamples > turn / 2 ? turn * Math.Round(lateSamples / turn) : 0;
                if (missing is >= 1 and < 1e15)
                {
                    gaps.Break(row / rateHz, missing / rateHz);
                }
            }
        }
        else if (seconds is not null && TimelineOf(seconds, rateHz) is var timeline)
        {
            foreach (var (run, missingSeconds) in timeline.Runs.Zip(timeline.GapSeconds))
            {
                gaps.Break(run.End / rateHz, missingSeconds);
            }
        }

        return gaps;
    }

    /// <summary>What a first column with no heading is, if it nearly always rises.</summary>
    public static ColumnRole RoleOfUnheaded(List<double> values) => values.Count < FewestRowsToTell ? ColumnRole.Signal
        : values.Zip(values.Skip(1)).Count(pair => pair.Second - pair.First != 1) <= (values.Count / 50) + 1 ? ColumnRole.Counter
        : values.Zip(values.Skip(1)).Count(pair => !(pair.Second >= pair.First)) <= values.Count / 1000 && StepOf(values) > 0 ? ColumnRole.Time
        : ColumnRole.Signal;

    // Over a stride, since neighbouring stamps may be rounded or bunched.
    private static double StepOf(List<double> times)
    {
        var stride = Math.Clamp(times.Count / 8, 1, LongestStride);
        return Enumerable.Range(0, times.Count - stride).Select(row => (times[row + stride] - times[row]) / stride).Median();
    }

    private static SampleTimeline TimelineOf(double[] seconds, double rateHz)
    {
        var timeline = new SampleTimeline(rateHz);
        Array.ForEach(seconds, timeline.Add);
        timeline.Finish();
        return timeline;
    }
}
