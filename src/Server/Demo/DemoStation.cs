using System.Diagnostics;
using AoBci.Core;
using AoBci.Core.Protocols;
using AoBci.Core.Signals;
using AoBci.Server.Data;
using AoBci.Web.Participants;
using AoBci.Web.Protocols;
using AoBci.Web.Sessions;
using AoBci.Web.Stations;

namespace AoBci.Server.Demo;

/// <summary>Does what a clinician would: pairs a station, enrols a simulated participant and starts a session.</summary>
internal sealed class DemoStation(DemoAccount account, DataFolder folder) : IDisposable
{
    public const string StationName = "Demo station";
    private const string ParticipantCode = "SIM-001";
    private static readonly TimeSpan ShutdownTime = TimeSpan.FromSeconds(8);

    private Process? _agent;

    public async Task StartAsync(string address, CancellationToken cancellation)
    {
        await using var scope = await account.ActAsync();
        var (stations, participants) = (scope.ServiceProvider.GetRequiredService<IStations>(), scope.ServiceProvider.GetRequiredService<IParticipants>());
        var (protocols, sessions) = (scope.ServiceProvider.GetRequiredService<IProtocols>(), scope.ServiceProvider.GetRequiredService<ISessions>());
        var home = Path.Combine(folder.Root, "agent");
        var stationId = (await stations.ListAsync()).FirstOrDefault(station => station.Name == StationName)?.Id ?? await stations.AddAsync(StationName);
        using (var pairing = AgentProcess.Start("pair", address, (await stations.NewCodeAsync(stationId)).Code, "--home", home))
        {
            await pairing.WaitForExitAsync(cancellation);
        }

        _agent = AgentProcess.Start("run", "--simulated", "--virtual-display", "--until-input-ends", "--home", home);
        StationSummary station;
        while ((station = (await stations.ListAsync()).Single(station => station.Id == stationId)).Report is null)
        {
            await Task.Delay(100, cancellation);
            if (_agent?.HasExited != false)
            {
                throw new InputException("The demo's agent did not start; its message is above.");
            }
        }

        var participantId = (await participants.ListAsync()).FirstOrDefault(participant => participant.Code == ParticipantCode)?.Id
            ?? await participants.AddAsync(ParticipantCode, BodySide.Left, simulated: true);
        var protocol = (await protocols.ListAsync()).Single(summary => summary.Protocol.Id == "hand-bci");
        var eeg = station.Report.Streams[0];
        await sessions.StartAsync(new SessionRequest(participantId, stationId, protocol.Id, eeg.Id, Montage.AsDeclared(eeg.Info, mainsHz: 50)));
    }

    /// <summary>Lets the agent end its session and send the rest of its file.</summary>
    public void Dispose()
    {
        using var agent = Interlocked.Exchange(ref _agent, null);
        agent?.StandardInput.Close();
        if (agent?.WaitForExit(ShutdownTime) == false)
        {
            agent.Kill();
        }
    }
}
