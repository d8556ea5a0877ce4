using AoBci.Web.Design;
using AoBci.Web.Sessions;
using Microsoft.AspNetCore.Components;

namespace AoBci.Web.Analyses;

/// <summary>A component that shows one session's report, and takes up a newer one when its analysis ends.</summary>
public abstract class AnalysisWatcher : ActiveComponent
{
    [Parameter]
    public Guid SessionId { get; set; }

    [Inject]
    private protected IAnalyses Analyses { get; set; } = null!;

    [Inject]
    private protected ISessions Sessions { get; set; } = null!;

    private protected SessionSummary? Session { get; private set; }

    /// <summary>The newest first; null until it has been asked for.</summary>
    private protected IReadOnlyList<AnalysisSummary>? Runs { get; private set; }

    private protected AnalysisSummary? ShownRun { get; private set; }

    private protected ShownReport? Shown { get; private set; }

    /// <summary>An earlier run to show instead of the latest.</summary>
    private protected int? ChosenNumber { get; set; }

    /// <summary>What is being done about a newer report than <see cref="Shown"/>.</summary>
    private protected RenderFragment Status => builder =>
    {
        builder.OpenComponent<AnalysisStatus>(0);
        builder.AddComponentParameter(1, nameof(AnalysisStatus.Step), Runs is [{ State: AnalysisState.Waiting } waiting, ..] ? waiting.Progress?.Step ?? "Waiting for its turn" : null);
        builder.AddComponentParameter(2, nameof(AnalysisStatus.Fraction), Runs is [{ Progress: { } progress }, ..] ? progress.Fraction : 0.0);
        builder.AddComponentParameter(3, nameof(AnalysisStatus.Failure), Runs is [var latest, ..] ? latest.Failure : null);
        builder.AddComponentParameter(4, nameof(AnalysisStatus.OnRetry), EventCallback.Factory.Create(this, () => RequestAsync(Shown?.Report.Settings ?? new())));
        builder.CloseComponent();
    };

    protected override Task OnInitializedAsync() => KeepFreshAsync(TimeSpan.FromMilliseconds(500), RefreshAsync);

    private protected Task RequestAsync(Core.Analysis.Reports.AnalysisSettings settings) => TryAsync(async () =>
    {
        await Analyses.RequestAsync(SessionId, settings);
        ChosenNumber = null;
        await RefreshAsync();
    });

    private protected virtual async Task RefreshAsync()
    {
        Session = Session?.Id == SessionId ? Session : await Sessions.FindAsync(SessionId);
        var runs = Session is null ? [] : await Analyses.ListAsync(SessionId);
        var wanted = runs.FirstOrDefault(run => run.State == AnalysisState.Done && run.Number == (ChosenNumber ?? run.Number));
        if (wanted?.Id != ShownRun?.Id)
        {
            var report = wanted is null ? null : await Analyses.ReadAsync(SessionId, wanted.Number);
            (ShownRun, Shown) = (wanted, report is null ? null : new(report, $"Participant {Session?.ParticipantCode}", $"{SessionId}-report-{wanted?.Number}", Session?.ParticipantId));
        }

        Runs = runs;
    }
}
