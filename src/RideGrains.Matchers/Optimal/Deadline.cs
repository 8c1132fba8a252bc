using System.Diagnostics;
using Google.OrTools.LinearSolver;

namespace RideGrains.Matchers.Optimal;

/// <summary>The end of a solver's time.</summary>
internal sealed class Deadline : IDisposable
{
    private readonly long _started = Stopwatch.GetTimestamp();
    private readonly TimeSpan _limit;
    private readonly CancellationTokenSource _source;

    public Deadline(TimeSpan limit, CancellationToken cancellation)
    {
        _limit = limit;
        Cancellation = cancellation;
        _source = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        _source.CancelAfter(limit);
    }

    /// <summary>Set when the caller no longer wants any answer.</summary>
    public CancellationToken Cancellation { get; }

    /// <summary>Set by <see cref="Cancellation"/>, and when the time is up.</summary>
    public CancellationToken Expiry => _source.Token;

    /// <summary>Runs a solver for the time that is left. Only a closed gap counts as the optimum.</summary>
    public SolverOutcome Solve(Solver solver)
    {
        using var parameters = new MPSolverParameters();
        if (solver.IsMip())
        {
            parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
        }

        var left = _limit - Stopwatch.GetElapsedTime(_started);
        solver.SetTimeLimit(Math.Max(1, (long)left.TotalMilliseconds));
        using var interrupt = Cancellation.Register(() => solver.InterruptSolve());
        return solver.Solve(parameters) switch
        {
            Solver.ResultStatus.OPTIMAL => SolverOutcome.Optimal,
            Solver.ResultStatus.FEASIBLE => SolverOutcome.Feasible,
            _ => SolverOutcome.NoSolution,
        };
    }

    public void Dispose() => _source.Dispose();
}
