using System.Runtime.InteropServices;

namespace AoBci.Agent.Sources.Lsl;

/// <summary>The part of liblsl's C API that every version from 1.12 to 1.17 exports.</summary>
internal static partial class LslApi
{
    /// <summary>Reads a string that the library still owns.</summary>
    public static string Text(nint text) => Marshal.PtrToStringUTF8(text) ?? "";

    /// <summary>Reads a string that the caller must free, and frees it.</summary>
    public static string TakeText(nint text)
    {
        var read = Text(text);
        DestroyString(text);
        return read;
    }

    [LibraryImport(LslLibrary.Name, EntryPoint = "lsl_local_clock")]
    public static partial double LocalClock();

    [LibraryImport(LslLibrary.Name, EntryPoint = "lsl_create_continuous_resolver")]
    public static partial nint CreateResolver(double forgetAfterSeconds);

    [LibraryImport(LslLibrary.Name, EntryPoint = "lsl_resolver_results")]
    public static partial int ResolverResults(nint resolver, [Out] nint[] infos, uint capacity);

    [LibraryImport(LslLibrary.Name, EntryPoint = "lsl_destroy_continuous_resolver")]
    public static partial void DestroyResolver(nint resolver);

    [LibraryImport(LslLibrary.Name, EntryPoint = "lsl_create_streaminfo", StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint CreateInfo(string name, string type, int channelCount, double rateHz, int format, string sourceId);

    [LibraryImport(LslLibrary.Name, EntryPoint = "lsl_copy_streaminfo")]
    public static partial nint CopyInfo(nint info);

    [LibraryImport(LslLibrary.Name, EntryPoint = "lsl_destroy_streaminfo")]
    public static partial void DestroyInfo(nint info);

    [LibraryImport(LslLibrary.Name, EntryPoint = "lsl_get_uid")]
    public static partial nint Uid(nint info);

    [LibraryImport(LslLibrary.Name, EntryPoint = "lsl_get_name")]
    public static partial nint Name(nint info);

    [LibraryImport(LslLibrary.Name, EntryPoint = "lsl_get_source_id")]
    public static partial nint SourceId(nint info);

    [LibraryImport(LslLibrary.Name, EntryPoint = "lsl_get_hostname")]
    public static partial nint HostName(nint info);

    [LibraryImport(LslLibrary.Name, EntryPoint = "lsl_get_xml")]
    public static partial nint Xml(nint info);

    [LibraryImport(LslLibrary.Name, EntryPoint = "lsl_get_desc")]
    public static partial nint Description(nint info);

    [LibraryImport(LslLibrary.Name, EntryPoint = "lsl_append_child", StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint AppendChild(nint element, string name);

    [LibraryImport(LslLibrary.Name, EntryPoint = "lsl_append_child_value", StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint AppendChildValue(nint element, string name, string value);

    [LibraryImport(LslLibrary.Name, EntryPoint = "lsl_destroy_string")]
    public static partial void DestroyString(nint text);

    [LibraryImport(LslLibrary.Name, EntryPoint = "lsl_create_inlet")]
    public static partial nint CreateInlet(nint info, int bufferSeconds, int chunkSamples, int recover);

    [LibraryImport(LslLibrary.Name, EntryPoint = "lsl_destroy_inlet")]
    public static partial void DestroyInlet(nint inlet);

    [LibraryImport(LslLibrary.Name, EntryPoint = "lsl_get_fullinfo")]
    public static partial nint FullInfo(nint inlet, double timeoutSeconds, out int error);

    [LibraryImport(LslLibrary.Name, EntryPoint = "lsl_open_stream")]
    public static partial void OpenStream(nint inlet, double timeoutSeconds, out int error);

    [LibraryImport(LslLibrary.Name, EntryPoint = "lsl_time_correction")]
    public static partial double TimeCorrection(nint inlet, double timeoutSeconds, out int error);

    [LibraryImport(LslLibrary.Name, EntryPoint = "lsl_pull_chunk_d")]
    public static partial CULong PullNumbers(nint inlet, [Out] double[] values, [Out] double[] timestamps, CULong valueCapacity, CULong timestampCapacity, double timeoutSeconds, out int error);

    [LibraryImport(LslLibrary.Name, EntryPoint = "lsl_pull_sample_str")]
    public static partial double PullTexts(nint inlet, [Out] nint[] texts, int capacity, double timeoutSeconds, out int error);

    [LibraryImport(LslLibrary.Name, EntryPoint = "lsl_create_outlet")]
    public static partial nint CreateOutlet(nint info, int chunkSamples, int bufferSeconds);

    [LibraryImport(LslLibrary.Name, EntryPoint = "lsl_destroy_outlet")]
    public static partial void DestroyOutlet(nint outlet);

    [LibraryImport(LslLibrary.Name, EntryPoint = "lsl_have_consumers")]
    public static partial int HasConsumers(nint outlet);

    [LibraryImport(LslLibrary.Name, EntryPoint = "lsl_push_chunk_dtn")]
    public static partial int PushNumbers(nint outlet, double[] values, CULong valueCount, double[] timestamps);

    [LibraryImport(LslLibrary.Name, EntryPoint = "lsl_push_sample_strt", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int PushTexts(nint outlet, string[] texts, double timestamp);
}
