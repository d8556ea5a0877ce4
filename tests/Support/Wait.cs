using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace AoBci.Testing;

internal static class Wait
{
    /// <summary>Only a guard against hanging: nothing here measures speed.</summary>
    public static TimeSpan Patience { get; } = TimeSpan.FromSeconds(90);

    public static Task UntilAsync(Func<bool> holds, [CallerArgumentExpression(nameof(holds))] string what = "") => UntilAsync(() => Task.FromResult(holds()), what);

    public static async Task UntilAsync(Func<Task<bool>> holds, [CallerArgumentExpression(nameof(holds))] string what = "")
    {
        for (var waited = Stopwatch.StartNew(); !await holds(); await Task.Delay(50))
        {
            if (waited.Elapsed > Patience)
            {
                throw new TimeoutException($"It never came to pass that {what}");
            }
        }
    }
}
