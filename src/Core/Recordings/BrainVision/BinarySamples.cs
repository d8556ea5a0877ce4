using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace AoBci.Core.Recordings.BrainVision;

/// <summary>The stored values of a binary BrainVision data file, as [channel][sample].</summary>
internal static class BinarySamples
{
    private const string Section = "Binary Infos";
    private const int BlockValues = 1 << 15;

    /// <returns>At most <paramref name="most"/> samples from <paramref name="first"/> on, and how many each channel has in all.</returns>
    public static (double[][] Samples, long[] Counts) Read(Stream file, BrainVisionHeader header, List<string> warnings, long first, long most) =>
        header.Choice(Section, "BinaryFormat", "INT_16", "UINT_16", "INT_32", "IEEE_FLOAT_32", "IEEE_FLOAT_64") switch
        {
            "INT_16" => Read<short>(file, header, warnings, first, most),
            "UINT_16" => Read<ushort>(file, header, warnings, first, most),
            "INT_32" => Read<int>(file, header, warnings, first, most),
            "IEEE_FLOAT_32" => Read<float>(file, header, warnings, first, most),
            _ => Read<double>(file, header, warnings, first, most),
        };

    private static (double[][] Samples, long[] Counts) Read<T>(Stream file, BrainVisionHeader header, List<string> warnings, long first, long most)
        where T : unmanaged, INumberBase<T>
    {
        // The format applies the byte order to integers only.
        var swap = header.Choice(Section, "UseBigEndianOrder", "NO", "YES") == "YES" && typeof(T) != typeof(float) && typeof(T) != typeof(double);
        file.Position = Math.Min(file.Length, header.Count(Section, "DataOffset"));
        var bytes = Math.Max(0, file.Length - file.Position - header.Count(Section, "TrailerSize"));
        var (values, channels) = (bytes / Unsafe.SizeOf<T>(), header.Channels.Count);
        var uneven = bytes % (channels * Unsafe.SizeOf<T>()) != 0;
        if (uneven && header.StatedSamples is null)
        {
            warnings.Add(header.IsVectorized
                ? throw new InputException("The data file is cut short, and the header does not say where each channel starts. Copy or export the recording again.")
                : "The data file is cut short in the middle of a sample. It was read as far as it goes.");
        }

        var length = header.StatedSamples ?? values / channels;
        long[] counts = [.. Enumerable.Range(0, channels).Select(channel =>
            header.IsVectorized ? Math.Clamp(values - (channel * length), 0, length) : Math.Min(length, values / channels))];
        var samples = RecordingLimits.Allocate(Array.ConvertAll(counts, count => Math.Clamp(count - first, 0, most)));
        if (values / channels > length)
        {
            warnings.Add($"The data file is longer than the {length} samples that the header counts. The rest was not read.");
        }

        if (header.IsVectorized)
        {
            ReadChannels<T>(file, samples, swap, first, length);
        }
        else
        {
            file.Position += first * channels * Unsafe.SizeOf<T>();
            ReadMoments<T>(file, samples, swap);
        }

        return (samples, counts);
    }

    private static void ReadChannels<T>(Stream file, double[][] samples, bool swap, long first, long length)
        where T : unmanaged, INumberBase<T>
    {
        var (block, origin) = (new T[BlockValues], file.Position);
        foreach (var (index, channel) in samples.Index().Where(channel => channel.Item.Length > 0))
        {
            file.Position = origin + (((index * length) + first) * Unsafe.SizeOf<T>());
            for (var start = 0; start < channel.Length; start += BlockValues)
            {
                var values = block.AsSpan(0, Math.Min(BlockValues, channel.Length - start));
                Fill(file, values, swap);
                TensorPrimitives.ConvertTruncating<T, double>(values, channel.AsSpan(start));
            }
        }
    }

    private static void ReadMoments<T>(Stream file, double[][] samples, bool swap)
        where T : unmanaged, INumberBase<T>
    {
        var block = new T[BlockValues];
        var moments = BlockValues / samples.Length;
        for (var start = 0; start < samples[0].Length; start += moments)
        {
            var count = Math.Min(moments, samples[0].Length - start);
            Fill(file, block.AsSpan(0, count * samples.Length), swap);
            for (var channel = 0; channel < samples.Length; channel++)
            {
                var target = samples[channel].AsSpan(start, count);
                for (var moment = 0; moment < target.Length; moment++)
                {
                    target[moment] = double.CreateTruncating(block[(moment * samples.Length) + channel]);
                }
            }
        }
    }

    private static void Fill<T>(Stream file, Span<T> values, bool swap)
        where T : unmanaged
    {
        var bytes = MemoryMarshal.AsBytes(values);
        file.ReadExactly(bytes);
        for (var start = 0; swap && start < bytes.Length; start += Unsafe.SizeOf<T>())
        {
            bytes.Slice(start, Unsafe.SizeOf<T>()).Reverse();
        }
    }
}
