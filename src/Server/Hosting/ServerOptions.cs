using AoBci.Core;

namespace AoBci.Server.Hosting;

/// <param name="Urls">The addresses to listen on.</param>
internal sealed record ServerOptions(string DataFolder, IReadOnlyList<string> Urls, bool Demo = false, string? AccountToReset = null)
{
    private const string DefaultUrl = "http://127.0.0.1:5180";

    public const string Usage = $"""
        The AoBciWeb server. Research software, not a certified medical device.

          --demo          Run with a simulated participant, apart from real data, on this computer only.
          --urls URL      Listen here; separate several with semicolons. Default: {DefaultUrl}
          --data FOLDER   Keep the database, session files and logs here.
          --reset-password NAME
                          With the server stopped: print a code with which that account chooses a new password.
        """;

    /// <summary>Refuses what it does not know, since a misspelt --data would put recordings in the wrong place.</summary>
    public static ServerOptions Parse(IEnumerable<string> arguments)
    {
        string? data = null, urls = null, account = null;
        var demo = false;
        var words = new Queue<string>(arguments.SelectMany(argument => argument.StartsWith("--", StringComparison.Ordinal) ? argument.Split('=', 2) : [argument]));
        while (words.TryDequeue(out var word))
        {
            string Value() => words.TryDequeue(out var value) && value is not ("" or ['-', '-', ..]) ? value : throw new InputException($"{word} needs a value. See --help.");

            switch (word)
            {
                case "--demo":
                    demo = true;
                    break;
                case "--data":
                    data = Value();
                    break;
                case "--urls":
                    urls = Value();
                    break;
                case "--reset-password":
                    account = Value();
                    break;
                default:
                    throw new InputException($"{word} is not an option. The options are --demo, --urls, --data and --reset-password.");
            }
        }

        var home = Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify);
        urls ??= (demo ? null : Environment.GetEnvironmentVariable("ASPNETCORE_URLS")) ?? DefaultUrl;
        return new(data ?? Path.Combine(home, "AoBciWeb", demo ? "demo" : "server"), [.. urls.Split(';').Select(url => Checked(url.Trim(), demo))], demo, account);
    }

    private static string Checked(string url, bool demo)
    {
        if (!Uri.TryCreate(url.Replace("//*", "//any").Replace("//+", "//any"), UriKind.Absolute, out var address) || address.Scheme is not ("http" or "https") || address.AbsolutePath != "/")
        {
            throw new InputException($"{url} is not an address to listen on. Give one such as {DefaultUrl}.");
        }

        return demo && !address.IsLoopback ? throw new InputException($"The demo listens on this computer only, and {url} is not that. Give an address such as {DefaultUrl}.") : url;
    }
}
