using System.Net;
using System.Net.Sockets;
using AoBci.Core.Protocols;
using AoBci.Core.Signals;
using AoBci.Server.Access;
using AoBci.Server.Accounts;
using AoBci.Server.Data;
using AoBci.Server.Hosting;
using AoBci.Web.Participants;
using AoBci.Web.Protocols;
using AoBci.Web.Sessions;
using AoBci.Web.Stations;
using Microsoft.AspNetCore.Builder;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace AoBci.Server.Tests.Harness;

/// <summary>The real server on a loopback port and an empty folder, with real agents as processes of their own.</summary>
internal sealed class Clinic : IAsyncDisposable
{
    public const string UserName = "admin";
    public const string Password = "correct horse battery";

    private readonly TempFolder _folder = new();
    private readonly List<RunningProgram> _programs = [];
    private WebApplication _app;

    public string Address { get; } = $"http://127.0.0.1:{FreePort()}";

    public MovableTime Time { get; } = new();

    /// <summary>What the server takes to be free on its disk; null for the truth.</summary>
    public long? FreeBytes { get; set; }

    /// <summary>Changes the server's services, from its next start on.</summary>
    public Action<IServiceCollection> ReplaceServices { get; init; }

    public string DataFolder => _folder.PathOf("data");

    public string AgentHome => _folder.PathOf("agent");

    public ISessions Sessions => Get<ISessions>();

    public IStations Stations => Get<IStations>();

    public static async Task<Clinic> StartAsync(
        bool withAccount = true,
        Action<IServiceCollection> replaceServices = null)
    {
        var clinic = new Clinic { ReplaceServices = replaceServices };
        await clinic.StartServerAsync();
        if (withAccount)
        {
            await clinic.Get<FirstRun>().CreateAdministratorAsync(UserName, Password);
        }

        return clinic;
    }

    /// <summary>A service that acts as this account, by default the first one, which has every role.</summary>
    public T Get<T>(string userName = UserName)
    {
        using var database = _app.Services.GetRequiredService<IDbContextFactory<Database>>().CreateDbContext();
        return Caller.ScopeOf(database.Users.SingleOrDefault(account => account.UserName == userName) ?? new(), _app.Services.GetRequiredService<IServiceScopeFactory>()).ServiceProvider.GetRequiredService<T>();
    }

    public string ServerFile(Guid sessionId) => Path.Combine(DataFolder, "sessions", $"{sessionId}.xdf");

    public string AgentFile(Guid sessionId) => Path.Combine(AgentHome, "sessions", $"{sessionId}.xdf");

    public async Task StartServerAsync(Func<ServerOptions, ServerOptions> amend = null)
    {
        var options = new ServerOptions(DataFolder, [Address]);
        _app = await ServerApp.CreateAsync(amend?.Invoke(options) ?? options, services =>
        {
            services.AddSingleton<TimeProvider>(Time);
            services.AddSingleton<DiskSpace>(
                provider => new PretendDisk(this, provider.GetRequiredService<DataFolder>()));
            ReplaceServices?.Invoke(services);
        });
        await _app.StartAsync();
    }

    public async Task StopServerAsync()
    {
        if (Interlocked.Exchange(ref _app, null) is { } app)
        {
            await app.StopAsync();
            await app.DisposeAsync();
        }
    }

    /// <summary>The same server as a process of its own, which can be killed.</summary>
    public async Task<RunningProgram> RunServerAsync(string[] command = null, params (string, string)[] settings)
    {
        await StopServerAsync();
        var server = Keep(new([.. command ?? RunningProgram.ServerCommand, "--data", DataFolder, "--urls", Address], settings));
        await server.UntilSaidAsync("Ctrl-C");
        return server;
    }

    /// <summary>The program is killed with the clinic.</summary>
    public RunningProgram Keep(RunningProgram program)
    {
        _programs.Add(program);
        return program;
    }

    public RunningProgram Pair(string code, string address = null) => Keep(RunningProgram.Agent("pair", address ?? Address, code, "--home", AgentHome));

    public RunningProgram RunAgent(params string[] options) => Keep(RunningProgram.Agent(["run", "--home", AgentHome, .. options]));

    public RunningProgram RunSimulatedAgent() => RunAgent("--simulated", "--virtual-display");

    public async Task<Guid> AddPairedStationAsync(string address = null)
    {
        var stationId = await Stations.AddAsync("Room 1");
        var pairing = Pair((await Stations.NewCodeAsync(stationId)).Code, address);
        return await pairing.ExitAsync() == 0 ? stationId : throw new InvalidOperationException(pairing.Output);
    }

    public async Task<StationSummary> StationWhenAsync(Func<StationSummary, bool> holds)
    {
        StationSummary station = null;
        await Wait.UntilAsync(async () => holds(station = (await Stations.ListAsync()).Single()));
        return station;
    }

    /// <summary>For the one station's first stream, and a participant whom it enrols on first use.</summary>
    public async Task<SessionRequest> RequestAsync(Protocol protocol, bool simulatedParticipant = true)
    {
        var station = await StationWhenAsync(station => station is { IsFree: true, Report.Streams.Count: > 0 } && (!protocol.FollowsMarkers || station.Report.Streams.Count > 1));
        var participants = Get<IParticipants>();
        var participantId = await participants.ListAsync() is [var enrolled] ? enrolled.Id : await participants.AddAsync("P-1", BodySide.Left, simulatedParticipant);
        var eeg = station.Report.Streams.First(stream => stream.Info.CarriesSignal);
        return new SessionRequest(participantId, station.Id, await Get<IProtocols>().SaveAsync(protocol), eeg.Id, Montage.AsDeclared(eeg.Info, 50))
        {
            MarkerStreamId = station.Report.Streams.FirstOrDefault(stream => !stream.Info.CarriesSignal)?.Id,
        };
    }

    public async Task<Guid> StartSessionAsync(Protocol protocol) => await Sessions.StartAsync(await RequestAsync(protocol));

    public Task UntilDecidedAsync(Guid sessionId, int trials) => Wait.UntilAsync(async () => (await Sessions.ReadAsync(sessionId)).Trials.Count >= trials);

    public async Task<SessionSummary> UntilStoredAsync(Guid sessionId)
    {
        await Wait.UntilAsync(async () => (await Sessions.FindAsync(sessionId)).Sha256 is not null);
        return await Sessions.FindAsync(sessionId);
    }

    public async ValueTask DisposeAsync()
    {
        _programs.ForEach(program => program.Dispose());
        await StopServerAsync();
        _folder.Dispose();
    }

    // Chosen beforehand, so that a restarted server has the address that its agents know.
    public static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    private sealed class PretendDisk(Clinic clinic, DataFolder folder) : DiskSpace(folder)
    {
        public override long FreeBytes => clinic.FreeBytes ?? base.FreeBytes;
    }

    internal sealed class MovableTime : TimeProvider
    {
        public TimeSpan Ahead { get; set; }

        public override DateTimeOffset GetUtcNow() => base.GetUtcNow() + Ahead;
    }
}
