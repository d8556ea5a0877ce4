using AoBci.Benchmarks.Decoders;

var parts = new Dictionary<string, Action>
{
    ["speed"] = VisualSpeed.Run,
    ["motor"] = SlidingSpeed.Run,
    ["learning"] = AutoLearning.Run,
    ["accuracy"] = GeneratedAccuracy.Run,
};
if (args.FirstOrDefault(name => !parts.ContainsKey(name)) is { } unknown)
{
    Console.Error.WriteLine($"There is no benchmark called {unknown}. Choose among: {string.Join(", ", parts.Keys)}.");
    return 2;
}

Console.WriteLine($"{Environment.ProcessorCount} cores{(File.Exists("/proc/loadavg") ? $", load {File.ReadAllText("/proc/loadavg").Split(' ')[0]}" : "")}");
foreach (var name in args.Length > 0 ? args : [.. parts.Keys])
{
    Console.WriteLine();
    parts[name]();
}

return 0;
