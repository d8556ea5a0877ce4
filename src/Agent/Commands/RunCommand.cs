using System.CommandLine;
using AoBci.Agent.Display;
using AoBci.Agent.Outputs;
using AoBci.Agent.Sessions;
using AoBci.Agent.Sources;
using AoBci.Agent.Sources.Lsl;
using AoBci.Agent.Sources.Simulation;
using AoBci.Agent.Stimuli;
using AoBci.Agent.Uplink;
using AoBci.Core;
using AoBci.Core.Protocols;

namespace AoBci.Agent.Commands;

internal sealed class RunCommand : Command
{
    private static readonly TimeSpan LastUploadTime = TimeSpan.FromSeconds(4);

    private readonly Option<int> _monitor = new("--monitor") { Description = "The patient's monitor, as aobci monitors numbers them.", DefaultValueFactory = _ => 1 };
    private readonly Option<bool> _simulated = new("--simulated") { Description = "Offer the simulated participant instead of LSL streams." };
    private readonly Option<string[]> _replay = new("--replay") { Description = "Offer recordings instead of LSL streams.", HelpName = "FILE", AllowMultipleArgumentsPerToken = true };
    private readonly RateOption _rate = new();
    private readonly Option<bool> _virtualDisplay = new("--virtual-display") { Description = "Open no window. Only with --simulated or --replay." };
    private readonly Option<bool> _allowNoVsync = new(ScreenRules.AllowNoVsyncOption)
    {
        Description = "For tests only: run real sessions on a screen without true vertical sync. Their files say so.",
    };

    private readonly Option<bool> _untilInputEnds = new("--until-input-ends") { Description = "Shut down when standard input closes, for a program that starts the agent." };
    private readonly Option<bool?> _lslOut = new("--lsl-out") { Description = "Publish markers and decisions over LSL. Default: true when LSL streams are offered.", Arity = ArgumentArity.ZeroOrOne };
    private readonly TriggerOptions _trigger = new();
    private readonly Option<string> _home = AgentHome.Option;

    public RunCommand()
        : base("run", "Run the station: offer its streams to the server and carry out its sessions.")
    {
        Array.ForEach<Option>([_monitor, _simulated, _replay, _rate, _virtualDisplay, _untilInputEnds, _lslOut, .. _trigger.All, _home], Options.Add);
        Options.Add(_allowNoVsync);
        SetAction(RunAsync);
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var output = TextWriter.Synchronized(parsed.GetValue<bool>("--json") ? parsed.InvocationConfiguration.Error : parsed.InvocationConfiguration.Output);
        var (home, trigger) = (parsed.GetRequiredValue(_home), _trigger.Read(parsed));
        var pairing = Pairing.Load(home);
        using var onlyAgent = OwnFiles.Claim(Path.Combine(home, "agent.lock"), $"{home}: another agent is already running from this folder. Use that one, or close it first.");
        using var streams = OfferStreams(parsed);
        streams.Problems.ToList().ForEach(output.WriteLine);

        var (clock, monitor, isVirtual) = (SystemClock.Instance, parsed.GetValue(_monitor), parsed.GetValue(_virtualDisplay));
        var display = isVirtual ? "Virtual display" : SdlDisplay.NameOf(monitor);

        // A demonstration must not announce itself on the clinic's network.
        using var announcer = parsed.GetValue(_lslOut) ?? (IsLive(parsed) && !streams.Problems.Any()) ? new LslAnnouncer(clock) : null;
        var shelf = new StimulusShelf(Path.Combine(home, "stimuli"));
        var rig = new Rig(streams, time => isVirtual ? new VirtualDisplay(time, Stimulus.DesignRefreshHz, size: (800, 450)) : new SdlDisplay(monitor, time), clock, Path.Combine(home, "sessions"))
        {
            OpenSpeaker = isVirtual ? null : () => new SdlSpeaker(),
            Timings = new TimingFile(home, display),
            Trigger = trigger,
            Announcer = announcer,
            Shelf = shelf,
            AllowsNoVsync = parsed.GetValue(_allowNoVsync),
        };
        TornTail.SetAsideInUnsent(rig);
        var (station, stimuli, visits) = (new Station(rig, output.WriteLine), new StimulusFetcher(pairing, shelf), new VisitShelf(home, output.WriteLine));
        using var link = new ServerLink(pairing, station, stimuli, visits, display, output.WriteLine);
        var keyboard = new StationKeyboard(station, new OfflineDesk(station, visits, link, output.WriteLine), output.WriteLine);
        link.Lost += keyboard.OfferOffline;
        var typing = trigger is not null || parsed.GetValue(_untilInputEnds) ? keyboard.Listen() : Task.CompletedTask;
        using CancellationTokenSource finishing = new(), givingUp = new();
        var (linked, fetching) = (link.RunAsync(finishing.Token, givingUp.Token), new VisitFetcher(pairing, station, link, stimuli, visits).RunAsync(finishing.Token));
        var shutdown = Task.WhenAny(
            Task.Delay(Timeout.Infinite, cancellation),
            parsed.GetValue(_untilInputEnds) ? typing : Task.Delay(Timeout.Infinite, cancellation));

        // A revoked token must not cut a patient's session short.
        await Task.WhenAny(linked, shutdown);
        await Task.WhenAny(station.Idle, shutdown);
        await station.DisposeAsync();
        await finishing.CancelAsync();
        givingUp.CancelAfter(LastUploadTime);
        await linked;
        await fetching;
    }

    private bool IsLive(ParseResult parsed) => !parsed.GetValue(_simulated) && parsed.GetValue(_replay) is null or [];

    private StreamDirectory OfferStreams(ParseResult parsed)
    {
        List<IStreamCatalog> catalogs = parsed.GetValue(_simulated) ? [new SimulatedCatalog()] : [];
        if (parsed.GetValue(_replay) is [var first, ..] files)
        {
            catalogs.Add(new ReplayCatalog(new Playlist(Path.GetFileNameWithoutExtension(first), [.. files.Select(file => _rate.Read(parsed, file))])));
        }

        if (catalogs.Count == 0 && parsed.GetValue(_virtualDisplay))
        {
            throw new InputException("With --virtual-display a real patient would see nothing. Add --simulated or --replay, or leave it out.");
        }

        return catalogs.Count > 0 ? new StreamDirectory(catalogs) : new StreamDirectory(new LslCatalog());
    }
}
