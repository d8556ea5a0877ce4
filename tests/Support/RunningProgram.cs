using System.Collections.Concurrent;
using System.Diagnostics;

namespace AoBci.Testing;

/// <summary>The agent or the server as a process of its own, with LSL confined to loopback.</summary>
internal sealed class RunningProgram : IDisposable
{
    private readonly ConcurrentQueue<string> _lines = new();
    private readonly Process _process;

    private RunningProgram(string project, string assembly, string[] arguments, string liblsl)
    {
        _process = Process.Start(new ProcessStartInfo("dotnet", [Path.Combine(FolderOf(project), assembly), .. arguments])
        {
            WorkingDirectory = TestLsl.ConfinedFolder,
            Environment = { ["AOBCI_LIBLSL"] = liblsl, ["SDL_AUDIO_DRIVER"] = "dummy" },
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        });
        _process.OutputDataReceived += Keep;
        _process.ErrorDataReceived += Keep;
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
    }

    /// <summary>Standard output and standard error so far.</summary>
    public string Output => string.Join('\n', _lines);

    /// <summary>Where a project of src was built, in the configuration of the running tests.</summary>
    public static string FolderOf(string project) => Checkout.PathOf($"src/{project}/bin/{new DirectoryInfo(AppContext.BaseDirectory).Parent.Name}/net10.0");

    public static RunningProgram Agent(params string[] arguments) => new("Agent", "aobci.dll", arguments, TestLsl.Library);

    public static RunningProgram AgentWithoutLsl(params string[] arguments) => new("Agent", "aobci.dll", arguments, "no-such-liblsl.so");

    public static RunningProgram Server(params string[] arguments) => new("Server", "aobci-server.dll", arguments, "no-such-liblsl.so");

    public void Type(string line) => _process.StandardInput.WriteLine(line);

    public async Task<int> ExitAsync()
    {
        await _process.WaitForExitAsync().WaitAsync(Wait.Patience);
        return _process.ExitCode;
    }

    /// <summary>Asks it to shut down, as Ctrl-C does. SIGINT itself is ignored by processes started in the background.</summary>
    public async Task<int> TerminateAsync()
    {
        using var signal = Process.Start("sh", ["-c", $"kill -TERM {_process.Id}"]);
        return await ExitAsync();
    }

    public void Kill()
    {
        _process.Kill(entireProcessTree: true);
        _process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        _process.Dispose();
    }

    private void Keep(object sender, DataReceivedEventArgs line)
    {
        if (line.Data is not null)
        {
            _lines.Enqueue(line.Data);
        }
    }
}
