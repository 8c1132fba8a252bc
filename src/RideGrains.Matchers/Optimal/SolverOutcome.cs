namespace RideGrains.Matchers.Optimal;

/// <summary>How far a solver got in its time.</summary>
internal enum SolverOutcome
{
    NoSolution,

    /// <summary>A solution, with no proof that it is the best.</summary>
    Feasible,

    Optimal,
}
