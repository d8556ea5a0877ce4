using AoBci.Core.Decoding;

namespace AoBci.Core.Sessions.Judges;

/// <summary>A decoder at work in a session: it cuts its own windows as their samples arrive.</summary>
internal interface IJudge
{
    /// <summary>Whether it learns trial by trial, through <see cref="Learn"/>.</summary>
    bool Adapts => false;

    string? Warning => null;

    /// <exception cref="InputException">There are too few usable trials.</exception>
    void Train(Calibration calibration);

    void Learn(LabelledEpoch trial)
    {
    }

    /// <summary>Called again with the same trial as more signal arrives; null until it can be judged.</summary>
    Judgement? Judge(OpenTrial trial, SignalHistory history);

    /// <summary>Called instead of <see cref="Judge"/> while no trial is open.</summary>
    void KeepUp(SignalHistory history)
    {
    }

    byte[] Save();
}
