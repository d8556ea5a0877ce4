using System.CommandLine;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using Spectre.Console;

namespace AoBci.Agent.Commands;

/// <summary>Where a command's result goes: tables for a person, or one JSON object for a script.</summary>
internal sealed class Terminal(ParseResult parsed)
{
    private const int PipedWidth = 160;

    private static readonly JsonSerializerOptions JsonFormat = new(JsonSerializerDefaults.Web)
    {
        WriteIndented = true,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase) },
    };

    private readonly bool _json = parsed.GetValue<bool>("--json");
    private readonly IAnsiConsole _console = CreateConsole(parsed.InvocationConfiguration.Output);

    public static Option<bool> JsonOption => new("--json") { Description = "Print one JSON object instead of tables.", Recursive = true };

    /// <summary>A table whose cells are plain text, never markup.</summary>
    public static Table Table(IEnumerable<string> headings, IEnumerable<IEnumerable<string>> rows)
    {
        var table = new Table().RoundedBorder().AddColumns([.. headings.Select(heading => new TableColumn(new Text(heading)))]);
        foreach (var row in rows)
        {
            table.AddRow(row.Select(cell => new Text(cell)));
        }

        return table;
    }

    public static Table Facts(params IEnumerable<(string Name, string Value)> facts) =>
        Table(["", ""], facts.Select(fact => new[] { fact.Name, fact.Value })).HideHeaders();

    public void Print<T>(T result, Action<IAnsiConsole> describe)
    {
        if (_json)
        {
            parsed.InvocationConfiguration.Output.WriteLine(JsonSerializer.Serialize(result, JsonFormat));
        }
        else
        {
            describe(_console);
        }
    }

    /// <summary>Runs <paramref name="work"/>, which reports the fraction done, under a progress bar where a person is watching.</summary>
    public T WithProgress<T>(string title, Func<Action<double>, T> work)
    {
        if (_json || !_console.Profile.Out.IsTerminal)
        {
            return work(_ => { });
        }

        return _console.Progress().AutoClear(true).Start(context =>
        {
            var bar = context.AddTask(Markup.Escape(title), maxValue: 1);
            return work(fraction => bar.Value = fraction);
        });
    }

    private static IAnsiConsole CreateConsole(TextWriter output)
    {
        var console = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(output) });
        if (!console.Profile.Out.IsTerminal)
        {
            console.Profile.Width = PipedWidth;
            console.Profile.Capabilities.Ansi = false;
        }

        return console;
    }
}
