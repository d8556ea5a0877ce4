namespace AoBci.Web.Studies;

internal enum StudyDesign
{
    /// <summary>Each participant is in one arm.</summary>
    Parallel,

    /// <summary>Each participant goes through every arm, one in each period.</summary>
    Crossover,
}
