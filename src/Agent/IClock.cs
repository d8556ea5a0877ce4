namespace AoBci.Agent;

internal interface IClock
{
    /// <summary>Seconds since some fixed moment. It never goes back.</summary>
    double Now { get; }

    void WaitUntil(double time);
}
