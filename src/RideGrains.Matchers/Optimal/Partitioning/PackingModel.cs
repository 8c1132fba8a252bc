using Google.OrTools.LinearSolver;
using RideGrains.Core.Matching.Search;

namespace RideGrains.Matchers.Optimal.Partitioning;

/// <summary>Chooses groups for the greatest saving with no rider in two. Riders in no group go alone.</summary>
internal sealed class PackingModel : IDisposable
{
    private readonly Solver _solver;
    private readonly Objective _saving;
    private readonly Constraint[] _riders;
    private readonly List<(ValuedGroup ValuedGroup, Variable Chosen)> _columns = [];
    private readonly HashSet<Group> _groups = [];
    private readonly bool _whole;

    /// <param name="whole">False for the linear relaxation, which may choose a share of a group.</param>
    public PackingModel(int riders, bool whole)
    {
        (_solver, _whole) = (Solver.CreateSolver(whole ? "SCIP" : "GLOP"), whole);
        _solver.SetSolverSpecificParametersAsString(whole ? "" : "use_preprocessing: false");
        _riders = [.. Enumerable.Range(0, riders).Select(_ => _solver.MakeConstraint(double.NegativeInfinity, 1))];
        _saving = _solver.Objective();
        _saving.SetMaximization();
    }

    public double Value => _saving.Value();

    /// <summary>No choice of whole columns saves more.</summary>
    public double Bound => _saving.BestBound();

    /// <summary>The duals of the relaxation.</summary>
    public double[] Prices => Array.ConvertAll(_riders, rider => Math.Max(0, rider.DualValue()));

    public List<ValuedGroup> Chosen =>
        [.. _columns.Where(column => column.Chosen.SolutionValue() > 0.5).Select(column => column.ValuedGroup)];

    /// <returns>How many of the columns were new.</returns>
    public int Add(IEnumerable<ValuedGroup> columns)
    {
        var before = _columns.Count;
        foreach (var column in columns.Where(column => _groups.Add(column.Group)))
        {
            // The relaxation's variables have no upper bound, which would take a share of the duals.
            var (chosen, group) = (_solver.MakeVar(0, _whole ? 1 : double.PositiveInfinity, _whole, ""), column.Group);
            _saving.SetCoefficient(chosen, column.Saving);
            foreach (var rider in group.Members)
            {
                _riders[rider].SetCoefficient(chosen, 1);
            }

            _columns.Add((column, chosen));
        }

        return _columns.Count - before;
    }

    /// <summary>Offers the first columns that were added as a solution to start from.</summary>
    public void StartFromFirst(int count)
    {
        using var variables = _solver.variables();
        _solver.SetHint(variables, [.. _columns.Select((_, index) => index < count ? 1.0 : 0)]);
    }

    /// <summary>False when the deadline came before any solution.</summary>
    public bool Solve(Deadline deadline) => deadline.Solve(_solver) != Solved.Nothing;

    public void Dispose() => _solver.Dispose();
}
