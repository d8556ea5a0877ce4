using AoBci.Core.Messages;
using AoBci.Core.Sessions;
using AoBci.Web.Design;
using AoBci.Web.Live;
using AoBci.Web.Sessions;
using Bunit;
using Microsoft.Extensions.DependencyInjection;
using MudBlazor.Services;

namespace AoBci.Server.Tests.Pages;

public sealed class LiveControlTests : IAsyncDisposable
{
    private readonly BunitContext _context = new();
    private readonly SlowStation _station = new();

    public LiveControlTests()
    {
        _context.JSInterop.Mode = JSRuntimeMode.Loose;
        _context.Services.AddMudServices().AddSingleton<ISessions>(_station);
    }

    public ValueTask DisposeAsync() => _context.DisposeAsync();

    [Fact]
    public void StopPausesBeforeItAsksAndIsSentThoughNoPauseHasBeenAnswered()
    {
        var controls = Render(isPaused: false);

        Press(controls, "Pause");
        Press(controls, "Stop");

        Assert.Equal([SessionCommand.Pause, SessionCommand.Pause], _station.Commands);
        Assert.Contains("It is not paused yet.", controls.Find("[role=alertdialog]").TextContent);
        Press(controls, "Stop the session");
        Assert.Equal(SessionCommand.Stop, _station.Commands[^1]);
    }

    [Fact]
    public async Task EscapeHasTheLastWordOverAResumeThatIsStillUnderWay()
    {
        var controls = Render(isPaused: true);
        Press(controls, "Resume");

        controls.Find("[data-on-escape]").Click();
        Assert.Equal([SessionCommand.Resume, SessionCommand.Pause], _station.Commands);
        _station.Answer.SetResult();

        await Wait.UntilAsync(() => _station.Commands.Count == 3);
        Assert.Equal(SessionCommand.Pause, _station.Commands[^1]);
    }

    [Fact]
    public void ADoubleClickOnPauseCannotResume()
    {
        var controls = Render(isPaused: true);

        var buttons = controls.FindAll(".row button").Select(button => button.TextContent.Trim());

        Assert.Equal(["Pause", "Stop", "Resume"], buttons);
    }

    [Fact]
    public async Task AnotherActionWaitsForItsTurnAndOnlyARepeatIsDropped()
    {
        var page = _context.Render<Busy>();
        var saved = new TaskCompletionSource();
        var busy = page.Instance;

        var all = page.InvokeAsync(() => Task.WhenAll(
            busy.SaveAsync(saved.Task), busy.SaveAsync(saved.Task), busy.CloseAsync(),
            busy.RevokeAsync(1), busy.RevokeAsync(1), busy.RevokeAsync(2),
            busy.ChooseAsync("a"), busy.ChooseAsync("b")));

        await page.InvokeAsync(() => Assert.Equal(["save"], busy.Done));
        saved.SetResult();
        await all;
        Assert.Equal(["save", "close", "revoke 1", "revoke 2", "a", "b"], busy.Done);
    }

    [Fact]
    public void AHoldAndAHiddenScreenAreShownBeforeEverythingElse()
    {
        var progress = Story.Of(
            TestProtocols.Brief(),
            new SessionEvent.Alarm(AlarmKind.SignalLost, "Signal."),
            new SessionEvent.Alarm(AlarmKind.Screen, "Screen."),
            new SessionEvent.Alarm(AlarmKind.Hold, "Hold."));

        var alarms = LiveAlarms.Of(progress, new([], [], null, null), stationOnline: true, TimeSpan.Zero, ["Disk."]);

        Assert.Equal(["Hold.", "Screen.", "Disk.", "Signal."], alarms.Select(alarm => alarm.Text));
    }

    private static void Press(IRenderedComponent<LiveControls> controls, string name) =>
        controls.FindAll("button").Single(button => button.TextContent.Trim() == name).Click();

    private IRenderedComponent<LiveControls> Render(bool isPaused) =>
        _context.Render<LiveControls>(parameters => parameters.Add(controls => controls.IsPaused, isPaused));

    private sealed class Busy : ActiveComponent
    {
        public List<string> Done { get; } = [];

        public Task SaveAsync(Task saved) => TryAsync(() => DoAsync("save", saved));

        public Task CloseAsync() => TryAsync(() => DoAsync("close"));

        public Task RevokeAsync(int row) => TryAsync(row, () => DoAsync($"revoke {row}"));

        public Task ChooseAsync(string value) => QueueAsync(() => DoAsync(value));

        private Task DoAsync(string action, Task until = null)
        {
            Done.Add(action);
            return until ?? Task.CompletedTask;
        }
    }

    private sealed class SlowStation : ISessions
    {
        public List<SessionCommand> Commands { get; } = [];

        public TaskCompletionSource Answer { get; } = new();

        public Task ControlAsync(Guid sessionId, SessionCommand command)
        {
            Commands.Add(command);
            return Answer.Task;
        }

        public Task<IReadOnlyList<SessionSummary>> ListAsync(Guid? participantId, int skip, int take) => throw Unused();

        public Task<IReadOnlyList<SessionSummary>> ListRunningAsync() => throw Unused();

        public Task<SessionSummary> FindAsync(Guid sessionId) => throw Unused();

        public Task<IReadOnlyList<EarlierDecoder>> EarlierDecodersAsync(SessionRequest request) => throw Unused();

        public Task<Guid> StartAsync(SessionRequest request) => throw Unused();

        public Task<ILiveSession> WatchAsync(Guid sessionId) => throw Unused();

        public Task<SessionProgress> ReadAsync(Guid sessionId) => throw Unused();

        private static NotSupportedException Unused() => new("The controls only send commands.");
    }
}
