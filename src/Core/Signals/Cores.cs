using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace AoBci.Core.Signals;

/// <summary>Spreads independent jobs over the processor's cores. The results do not depend on how many there are.</summary>
internal static class Cores
{
    private static readonly ConcurrentStack<Scratch> Idle = new();
    private static readonly ParallelOptions OnePerCore = new() { MaxDegreeOfParallelism = Environment.ProcessorCount };
    private static readonly AsyncLocal<ParallelOptions?> Limit = new();

    /// <summary>Runs <paramref name="work"/> so that every <see cref="Map"/> within it keeps to so many threads, and stops when asked to.</summary>
    public static T Limited<T>(int threads, Func<T> work, CancellationToken cancellation)
    {
        var outer = Limit.Value;
        Limit.Value = new() { MaxDegreeOfParallelism = Math.Clamp(threads, 1, Environment.ProcessorCount), CancellationToken = cancellation };
        try
        {
            return work();
        }
        finally
        {
            Limit.Value = outer;
        }
    }

    /// <param name="job">Given its number, and working memory that its result must not point into.</param>
    public static T[] Map<T>(int count, Func<int, Scratch, T> job)
    {
        var results = new T[count];
        var outer = Limit.Value;
        try
        {
            var options = outer ?? OnePerCore;
            Parallel.For(0, count, options, index =>
            {
                // Under a limit, a job's own jobs must not multiply the threads.
                if (options.MaxDegreeOfParallelism > 1 && options.MaxDegreeOfParallelism < Environment.ProcessorCount)
                {
                    Limit.Value = new() { MaxDegreeOfParallelism = 1, CancellationToken = options.CancellationToken };
                }

                var scratch = Idle.TryPop(out var idle) ? idle : new Scratch();
                using (scratch.Open())
                {
                    results[index] = job(index, scratch);
                }

                Idle.Push(scratch);
            });
        }
        catch (AggregateException faults)
        {
            ExceptionDispatchInfo.Throw(faults.InnerExceptions[0]);
        }
        finally
        {
            Limit.Value = outer;
        }

        return results;
    }
}
