using System.Diagnostics;
using System.Text.Json;

namespace AoBci.Testing;

/// <summary>Runs a reference computation in tests/oracles: JSON in on standard input, JSON out.</summary>
internal static class Oracle
{
    // Debian's SciPy, MNE and scikit-learn belong to this interpreter, not to the first on the PATH.
    private const string Python = "/usr/bin/python3";

    public static T Run<T>(string script, object input)
    {
        Prerequisite.Require(Directory.Exists("/usr/lib/python3/dist-packages/scipy"), "Debian's python3-scipy is missing: run tests/run.");
        using var python = Process.Start(new ProcessStartInfo(Python, [Checkout.PathOf($"tests/oracles/{script}")])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        });
        var output = python.StandardOutput.ReadToEndAsync();
        var errors = python.StandardError.ReadToEndAsync();
        python.StandardInput.Write(JsonSerializer.Serialize(input, JsonSerializerOptions.Web));
        python.StandardInput.Close();
        python.WaitForExit();
        Assert.True(python.ExitCode == 0, errors.Result);
        return JsonSerializer.Deserialize<T>(output.Result, JsonSerializerOptions.Web);
    }
}
