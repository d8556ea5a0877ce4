using AoBci.Agent.Stimuli;

namespace AoBci.Agent.Sources;

/// <summary>A source whose signal depends on what the screen shows. It is told that, and nothing else about the session.</summary>
internal interface IScreenWatcher
{
    void See(ReadOnlySpan<Sprite> sprites, double flipTime);
}
