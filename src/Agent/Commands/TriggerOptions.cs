using System.CommandLine;
using AoBci.Agent.Outputs;

namespace AoBci.Agent.Commands;

internal sealed class TriggerOptions
{
    private readonly Option<string> _address = new("--trigger") { Description = "A stimulator or robot: serial:DEVICE[@BAUD] or udp:HOST:PORT. It is off until armed in each session.", HelpName = "OUTPUT" };
    private readonly Option<string> _on = new("--trigger-on") { Description = "What starts a pulse; {ms} stands for its length.", HelpName = "TEXT", DefaultValueFactory = _ => TriggerSettings.UsualOn };
    private readonly Option<string> _off = new("--trigger-off") { Description = "What ends it.", HelpName = "TEXT", DefaultValueFactory = _ => TriggerSettings.UsualOff };
    private readonly Option<double> _seconds = new("--trigger-seconds") { Description = $"A pulse's length, at most {TriggerSettings.LongestPulseSeconds}.", HelpName = "S", DefaultValueFactory = _ => TriggerSettings.UsualPulseSeconds };
    private readonly Option<double> _gap = new("--trigger-gap") { Description = "The least time between two pulses.", HelpName = "S", DefaultValueFactory = _ => TriggerSettings.UsualGapSeconds };

    public Option[] All => [_address, _on, _off, _seconds, _gap];

    public TriggerSettings? Read(ParseResult parsed) => parsed.GetValue(_address) is { } address
        ? TriggerSettings.Parse(address, parsed.GetRequiredValue(_on), parsed.GetRequiredValue(_off), parsed.GetValue(_seconds), parsed.GetValue(_gap))
        : null;
}
