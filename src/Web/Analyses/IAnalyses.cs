using AoBci.Core.Analysis.Groups;
using AoBci.Core.Analysis.Loading;
using AoBci.Core.Analysis.Reports;
using AoBci.Core.Messages;

namespace AoBci.Web.Analyses;

internal interface IAnalyses
{
    /// <summary>The newest first.</summary>
    Task<IReadOnlyList<AnalysisSummary>> ListAsync(Guid sessionId);

    /// <param name="number">Null for the latest that is done.</param>
    Task<Report?> ReadAsync(Guid sessionId, int? number = null);

    /// <summary>Queues another analysis, and keeps the earlier ones.</summary>
    /// <exception cref="Core.InputException">A setting is out of range, or the session has no finished recording.</exception>
    Task RequestAsync(Guid sessionId, AnalysisSettings settings);

    /// <summary>Opens the unfiltered signal for a reviewer, without loading its samples.</summary>
    /// <exception cref="Core.InputException">There is no recording.</exception>
    Task<StoredSignal> SignalAsync(Guid sessionId);

    /// <summary>The protocols that have analysed sessions, with how many of each source.</summary>
    /// <param name="participantId">Null for everyone.</param>
    Task<IReadOnlyList<AnalysedProtocol>> ProtocolsAsync(Guid? participantId, Guid? studyId = null);

    /// <summary>The latest analysis of each session, with its questionnaire's ratings among the measures.</summary>
    /// <param name="participantId">Null for everyone. Curves and clinical outcomes are read only then.</param>
    /// <param name="studyId">Null for all. Arms are named only within one study.</param>
    Task<IReadOnlyList<AnalysedSession>> SessionsAsync(SourceKind source, IReadOnlyCollection<string> protocols, Guid? participantId, Guid? studyId = null);
}
