using System.Text.Json;
using AoBci.Agent.Display;
using AoBci.Agent.Stimuli;
using AoBci.Core.Stimuli;
using SDL;
using static SDL.SDL3;

namespace AoBci.Agent.Tests.Display;

/// <summary>The real window under Xvfb, which cannot lose a monitor or a device: those two events are pushed.</summary>
[Collection(nameof(VirtualXServer))]
public sealed class SdlFaultTests : IDisposable
{
    private const int Width = 640, Height = 360;

    private const int SettlingFrames = 30;

    private readonly VirtualXServer _xServer = new(Width, Height);

    public void Dispose() => _xServer.Dispose();

    [Theory]
    [InlineData("windowunmap %1", "windowmap %1", "hidden or minimised")]
    [InlineData("windowmove %1 400 0", "windowmove %1 0 0", "no longer fills its monitor")]
    public void AWindowThatIsTakenAwayIsAFaultUntilItIsBack(string takeAway, string bringBack, string said)
    {
        using var display = OpenAndSettle();

        _xServer.Do($"search --name AoBciWeb {takeAway}");
        AssertBecomes(display, said);
        _xServer.Do($"search --name AoBciWeb {bringBack}");
        AssertBecomes(display, null);
    }

    [Fact]
    public unsafe void AWindowOverPartOfItIsAFaultUntilItCloses()
    {
        using var display = OpenAndSettle();

        var other = OpenOtherWindow(x: 400, y: 200, size: 70);
        AssertBecomes(display, "covers the patient's window");
        SDL_DestroyWindow(other);
        AssertBecomes(display, null);
    }

    [Fact]
    public unsafe void LosingTheKeyboardIsNoFault()
    {
        using var display = OpenAndSettle();

        // Xvfb has one monitor, so this stands at its very edge.
        var other = OpenOtherWindow(x: 0, y: 0, size: 8);
        _xServer.Do("search --name Browser windowfocus --sync %1");
        var otherId = SDL_GetWindowID(other);
        Assert.True(FlipUntil(display, () => SDL_GetWindowID(SDL_GetKeyboardFocus()) == otherId));

        Settle(display);
    }

    [Fact]
    public void ARemovedMonitorIsAFaultUntilItIsBack()
    {
        using var display = OpenAndSettle();
        var monitorEvent = new SDL_Event();
        monitorEvent.display.displayID = SDL_GetPrimaryDisplay();

        Push(monitorEvent, SDL_EventType.SDL_EVENT_DISPLAY_REMOVED);
        AssertBecomes(display, "monitor is disconnected");
        Push(monitorEvent, SDL_EventType.SDL_EVENT_DISPLAY_ADDED);
        AssertBecomes(display, null);
    }

    [Theory]
    [InlineData(SDL_EventType.SDL_EVENT_RENDER_DEVICE_RESET)]
    [InlineData(SDL_EventType.SDL_EVENT_RENDER_DEVICE_LOST)]
    public void ALostDeviceIsAFaultAndItsTexturesAreMadeAgain(SDL_EventType loss)
    {
        using var display = OpenAndSettle();
        var key = new PictureKey(PictureKind.Fill);
        var picture = new Picture(1, 1, [255, 0, 0, 255]);
        display.Load(new Dictionary<PictureKey, Picture> { [key] = picture });

        // Only a texture that is made after this can be green.
        picture.Rgba[0] = 0;
        picture.Rgba[1] = 255;
        Push(default, loss);
        AssertBecomes(display, "graphics card has stopped");
        AssertBecomes(display, null);

        var shown = display.FlipAndReadBack([new Sprite(key, 0.5, 0.5) { Size = (1, 1) }]);
        Assert.Equal([0, 255, 0], shown.Rgba[..3]);
    }

    [Theory]
    [InlineData(SDL_Keycode.SDLK_RETURN, false, "Resume")]
    [InlineData(SDL_Keycode.SDLK_RETURN, true, null)]
    [InlineData(SDL_Keycode.SDLK_ESCAPE, true, "Escape")]
    public void AKeyThatIsHeldDownStopsButDoesNotResume(SDL_Keycode key, bool isRepeat, string? meaning)
    {
        using var display = new SdlDisplay(monitor: 1, SystemClock.Instance);
        var press = new SDL_Event();
        press.key.key = key;
        press.key.repeat = isRepeat;

        Push(press, SDL_EventType.SDL_EVENT_KEY_DOWN);

        Assert.Equal(meaning, display.ReadKey()?.ToString());
    }

    [Theory]
    [InlineData("opengl,software")]
    [InlineData("software")]
    public async Task DoctorDoesNotTakeTheTimerForVsync(string renderer)
    {
        using var home = new TempFolder();
        using var doctor = new RunningProgram(
            [.. RunningProgram.AgentCommand, "doctor", "--home", home.Root, "--json"],
            ("DISPLAY", _xServer.Name),
            ("SDL_VIDEO_DRIVER", "x11"),
            ("SDL_RENDER_DRIVER", renderer),
            ("AOBCI_LIBLSL", "no-such-liblsl.so"));
        await doctor.ExitAsync();

        var checks = JsonSerializer.Deserialize<JsonElement>(doctor.Output).GetProperty("checks").EnumerateArray();
        var vsync = checks.Single(check => check.GetProperty("check").GetString() == "vsync");
        Assert.Equal("failed", vsync.GetProperty("status").GetString());
        Assert.Contains("no true vertical sync: no graphics card", vsync.GetProperty("detail").GetString());
    }

    private static SdlDisplay OpenAndSettle()
    {
        var display = new SdlDisplay(monitor: 1, SystemClock.Instance);
        Settle(display);
        return display;
    }

    private static void Settle(SdlDisplay display)
    {
        for (var frame = 0; frame < SettlingFrames; frame++)
        {
            Assert.Null(display.ReadKey());
            Assert.Null(display.Fault);
            display.Flip([]);
        }
    }

    private static unsafe SDL_Window* OpenOtherWindow(int x, int y, int size)
    {
        var window = SDL_CreateWindow("Browser"u8, size, size, SDL_WindowFlags.SDL_WINDOW_HIDDEN);
        SDL_SetWindowPosition(window, x, y);
        SDL_ShowWindow(window);
        return window;
    }

    private static unsafe void Push(SDL_Event input, SDL_EventType type)
    {
        input.type = (uint)type;
        Assert.True(SDL_PushEvent(&input));
    }

    private static void AssertBecomes(SdlDisplay display, string fault)
    {
        bool Holds() => fault is null ? display.Fault is null : display.Fault?.Contains(fault) == true;
        Assert.True(FlipUntil(display, Holds), $"The fault is: {display.Fault}");
    }

    private static bool FlipUntil(SdlDisplay display, Func<bool> holds)
    {
        bool FlipAndLook()
        {
            display.ReadKey();
            display.Flip([]);
            return holds();
        }

        return SpinWait.SpinUntil(FlipAndLook, Wait.Patience);
    }
}
