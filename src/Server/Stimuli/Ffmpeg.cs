using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using AoBci.Core;
using AoBci.Web.Stimuli;

namespace AoBci.Server.Stimuli;

/// <summary>Turns a video into upright, evenly timed JPEG frames, with the ffmpeg program.</summary>
/// <param name="setting">Its path, if it is not to be sought on the PATH.</param>
internal sealed partial class Ffmpeg(string? setting)
{
    public const string SettingName = "AOBCI_FFMPEG";
    public const int FramesPerSecond = 30;

    private const int MostLinesKept = 400;
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    // Only containers that hold their own pictures. A playlist would make ffmpeg open the files or addresses that it names.
    private static readonly string[] Guards = ["-protocol_whitelist", "file", "-format_whitelist", "mov,matroska,avi", "-max_pixels", "40000000"];

    /// <summary>Null if it is there. It is sought each time, so installing it needs no restart.</summary>
    public string? Problem => Program is not null ? null : string.IsNullOrEmpty(setting)
        ? $"Reading a video needs ffmpeg, which the server lacks. Install it on the server, or set {SettingName} to its path. A set of pictures works without it."
        : $"{SettingName} is set to {setting}, where there is no ffmpeg. Correct it on the server. A set of pictures works without it.";

    private string? Program => (string.IsNullOrEmpty(setting)
        ? (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? "ffmpeg.exe" : "ffmpeg"))
        : [setting]).Where(File.Exists).Select(Path.GetFullPath).FirstOrDefault();

    /// <summary>Writes 0.jpg, 1.jpg and so on beside the video.</summary>
    /// <param name="name">What the user calls the video, for messages.</param>
    /// <returns>The number of frames.</returns>
    /// <exception cref="InputException">It cannot be read, or is too long.</exception>
    public async Task<int> ExtractAsync(string video, string name, Action<double> progress, CancellationToken cancellation)
    {
        var folder = Path.GetDirectoryName(video)!;
        string[] input = [.. Guards, "-i", $"file:{Path.GetFileName(video)}"];

        // With no output, ffmpeg describes its input and stops.
        var (_, description) = await RunAsync(folder, input, name, _ => { }, cancellation);
        if (VideoStream().Match(description) is not { Success: true } stream)
        {
            throw new InputException($"{name}: it holds no video that can be read. It is damaged, or is a playlist, a link or another kind of file. Choose an MP4, MOV, WebM, MKV or AVI video.");
        }

        var seconds = TimeSpan.TryParse(Duration().Match(description).Groups[1].Value, CultureInfo.InvariantCulture, out var stated) ? stated.TotalSeconds : Footage.LongestSeconds;
        var tooLong = new InputException($"{name}: it lasts more than {Footage.LongestSeconds} s. Trim it on the phone to a few cycles of the movement.");
        if (seconds >= Footage.LongestSeconds + 1)
        {
            throw tooLong;
        }

        const int MostFrames = (Footage.LongestSeconds + 1) * FramesPerSecond;
        var isHdr = stream.Value.Contains("arib-std-b67") || stream.Value.Contains("smpte2084");
        var (succeeded, complaints) = await ConvertAsync(isHdr);
        if (!succeeded && complaints.Contains("No such filter"))
        {
            (succeeded, complaints) = await ConvertAsync(toneMapped: false);
        }

        var frames = Directory.GetFiles(folder, "*.jpg").Length;
        if (!succeeded || frames == 0 || complaints.Contains("partial file") || complaints.Contains("ended prematurely"))
        {
            throw new InputException($"{name}: it is damaged or cut short, or this ffmpeg cannot decode it. Copy it from the phone again, or save it as H.264.");
        }

        return frames < MostFrames ? frames : throw tooLong;

        Task<(bool, string)> ConvertAsync(bool toneMapped) => RunAsync(
            folder,
            [
                "-v", "error", "-xerror", "-progress", "pipe:1", .. input, "-map", "0:V:0", "-map_metadata", "-1", "-vf", Filters(toneMapped),
                "-frames:v", $"{MostFrames}", "-q:v", "3", "-start_number", "0", "-y", "%d.jpg",
            ],
            name,
            frame => progress(Math.Min(1, frame / Math.Max(1, seconds * FramesPerSecond))),
            cancellation);
    }

    /// <summary>ffmpeg turns the frames upright before these. Phones film in HDR, which looks washed out unless it is tone-mapped.</summary>
    private static string Filters(bool toneMapped)
    {
        var shrink = $"min(1,{Images.FramePixels}/max(iw*sar,ih))";
        var toneMap = toneMapped ? "zscale=t=linear:npl=203,format=gbrpf32le,zscale=p=bt709,tonemap=mobius:desat=0,zscale=t=iec61966-2-1," : "";
        return $"fps={FramesPerSecond},scale=w='2*ceil(iw*sar*{shrink}/2)':h='2*ceil(ih*{shrink}/2)',setsar=1,{toneMap}format=rgb24,scale=out_color_matrix=bt601,format=yuvj420p";
    }

    [GeneratedRegex(@"^\s*Stream #0:\d+.*: Video: (?!.*attached pic).*$", RegexOptions.Multiline)]
    private static partial Regex VideoStream();

    [GeneratedRegex(@"^  Duration: ([\d:.]+),", RegexOptions.Multiline)]
    private static partial Regex Duration();

    private static async Task ReadAsync(StreamReader output, Action<string> take, CancellationToken cancellation)
    {
        while (await output.ReadLineAsync(cancellation) is { } line)
        {
            take(line);
        }
    }

    private async Task<(bool Succeeded, string Complaints)> RunAsync(string folder, string[] arguments, string name, Action<int> reached, CancellationToken cancellation)
    {
        using var process = Start(folder, arguments);
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        patience.CancelAfter(Patience);
        List<string> complaints = [];
        try
        {
            await Task.WhenAll(
                ReadAsync(process.StandardError, line => complaints.AddRange(complaints.Count < MostLinesKept ? [line] : []), patience.Token),
                ReadAsync(process.StandardOutput, Follow, patience.Token),
                process.WaitForExitAsync(patience.Token));
            return (process.ExitCode == 0, string.Join('\n', complaints));
        }
        catch (OperationCanceledException slow) when (!cancellation.IsCancellationRequested)
        {
            throw new InputException($"{name}: it could not be read within {Patience.TotalMinutes} minutes. Trim it, or film at a lower resolution.", slow);
        }
        finally
        {
            process.Kill();
            await process.WaitForExitAsync(CancellationToken.None);
        }

        void Follow(string line)
        {
            if (line.Split('=') is ["frame", var count] && int.TryParse(count, out var frame))
            {
                reached(frame);
            }
        }
    }

    private Process Start(string folder, string[] arguments)
    {
        try
        {
            return Process.Start(new ProcessStartInfo(Program ?? throw new InputException(Problem!), ["-nostdin", "-hide_banner", .. arguments])
            {
                WorkingDirectory = folder,
                RedirectStandardError = true,
                RedirectStandardOutput = true,
                CreateNoWindow = true,
            })!;
        }
        catch (Win32Exception fault)
        {
            throw new InputException($"The server's ffmpeg, {Program}, does not start. Install it again, or correct {SettingName}.", fault);
        }
    }
}
