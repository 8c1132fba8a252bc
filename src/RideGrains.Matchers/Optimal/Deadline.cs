using System.Diagnostics;
using Google.OrTools.LinearSolver;

namespace RideGrains.Matchers.Optimal;

internal enum Solved
{
    Nothing,
    Something,
    Optimum,
}

/// <summary>The end of a solver's time.</summary>
internal sealed class Deadline : IDisposable
{
    private readonly long _started = Stopwatch.GetTimestamp();
    private readonly TimeSpan _limit;
    private readonly CancellationTokenSource _source;

    public Deadline(TimeSpan limit, CancellationToken cancellation)
    {
        (_limit, Cancellation) = (limit, cancellation);
        _source = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        _source.CancelAfter(limit);
    }

    /// <summary>Set when the caller no longer wants any answer.</summary>
    public CancellationToken Cancellation { get; }

    /// <summary>Set by <see cref="Cancellation"/>, and when the time is up.</summary>
    public CancellationToken Expiry => _source.Token;

    /// <summary>Runs a solver for the time that is left. Only a closed gap counts as the optimum.</summary>
    public Solved Solve(Solver solver)
    {
        using var parameters = new MPSolverParameters();
        if (solver.IsMip())
        {
            parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
        }

        solver.SetTimeLimit(Math.Max(1, (long)(_limit - Stopwatch.GetElapsedTime(_started)).TotalMilliseconds));
        using var interrupt = Cancellation.Register(() => solver.InterruptSolve());
        return solver.Solve(parameters) switch
        {
            Solver.ResultStatus.OPTIMAL => Solved.Optimum,
            Solver.ResultStatus.FEASIBLE => Solved.Something,
            _ => Solved.Nothing,
        };
    }

    public void Dispose() => _source.Dispose();
}
