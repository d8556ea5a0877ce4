namespace AoBci.Agent.Display;

/// <summary>What someone at the station can do without a browser.</summary>
internal enum StationKey
{
    Escape,
    Resume,
    Quit,
    WindowClosed,
    Arm,
    Disarm,
}
