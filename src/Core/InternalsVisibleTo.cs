using System.Runtime.CompilerServices;

[assembly: InternalsVisibleTo("aobci")]
[assembly: InternalsVisibleTo("Benchmarks.Decoders")]
