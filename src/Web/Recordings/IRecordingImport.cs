using AoBci.Web.Stimuli;

namespace AoBci.Web.Recordings;

/// <summary>One recording at a time, on its way from a browser to a participant's sessions.</summary>
internal interface IRecordingImport
{
    /// <summary>Replaces any that was received before.</summary>
    /// <param name="progress">Told the fraction done.</param>
    Task ReceiveAsync(Guid participantId, IReadOnlyList<Upload> files, Action<double> progress, CancellationToken cancellation);

    /// <param name="rateHz">Null to believe the file.</param>
    /// <exception cref="Core.InputException">It is no recording, or needs its rate.</exception>
    Task<RecordingOutline> DescribeAsync(double? rateHz);

    /// <summary>Decodes what was last described, stores it as a session, and queues its analysis.</summary>
    Task<Guid> ImportAsync(Guid participantId, RecordingChoices choices, Action<double> progress, CancellationToken cancellation);

    void Discard();
}
