namespace AoBci.Core.Messages;

/// <summary>The routes and messages between agent and server. See docs/formats.md.</summary>
public static class StationHubNames
{
    public const string Route = "/hubs/station";
    public const string PairingRoute = "/stations/pair";
    public const string VisitsRoute = "/stations/visits";

    // From the agent.
    public const string Report = nameof(Report);
    public const string Adopt = nameof(Adopt);
    public const string Resume = nameof(Resume);
    public const string Append = nameof(Append);
    public const string Close = nameof(Close);
    public const string AppendRemnant = nameof(AppendRemnant);
    public const string CloseRemnant = nameof(CloseRemnant);

    // From the server.
    public const string CheckSignal = nameof(CheckSignal);
    public const string Start = nameof(Start);
    public const string Continue = nameof(Continue);
    public const string Control = nameof(Control);
    public const string Hold = nameof(Hold);

    /// <summary>No chunk of a session file, and no message that carries chunks, is larger.</summary>
    public const int LargestUploadBytes = 8 << 20;
}
