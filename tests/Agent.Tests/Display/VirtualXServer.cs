using System.Diagnostics;
using System.Runtime.InteropServices;

namespace AoBci.Agent.Tests.Display;

/// <summary>An Xvfb of our own, which becomes this process's display.</summary>
internal sealed partial class VirtualXServer : IDisposable
{
    private readonly Process _server;
    private readonly string _display;

    public VirtualXServer(int width, int height)
    {
        Prerequisite.Require(File.Exists("/usr/bin/Xvfb") && File.Exists("/usr/bin/xdotool"), "Xvfb or xdotool is missing: run tests/run.");
        _server = Process.Start(new ProcessStartInfo("Xvfb", ["-displayfd", "1", "-nolisten", "tcp", "-noreset", "-screen", "0", $"{width}x{height}x24"]) { RedirectStandardOutput = true });
        _display = $":{_server.StandardOutput.ReadLine()}";

        // .NET keeps its own copy of the environment, which SDL does not read.
        Assert.Equal(0, SetNativeVariable("DISPLAY", _display, overwrite: 1) | SetNativeVariable("SDL_VIDEO_DRIVER", "x11", overwrite: 1));
    }

    public string Name => _display;

    public void Press(string key) => Do($"key {key}");

    /// <summary>Runs xdotool.</summary>
    public void Do(string arguments)
    {
        var start = new ProcessStartInfo("xdotool", arguments) { Environment = { ["DISPLAY"] = _display } };
        using var xdotool = Process.Start(start);
        xdotool.WaitForExit();
    }

    public void Dispose()
    {
        _server.Kill();
        _server.Dispose();
    }

    [LibraryImport("libc", EntryPoint = "setenv", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int SetNativeVariable(string name, string value, int overwrite);
}
