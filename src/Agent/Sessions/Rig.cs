using AoBci.Agent.Display;
using AoBci.Agent.Sources;

namespace AoBci.Agent.Sessions;

/// <summary>The equipment that sessions run on.</summary>
/// <param name="Folder">Where session files are written.</param>
internal sealed record Rig(StreamDirectory Streams, Func<IDisplay> OpenDisplay, IClock Clock, string Folder)
{
    public string PathOf(Guid sessionId) => Path.Combine(Folder, $"{sessionId}.xdf");
}
