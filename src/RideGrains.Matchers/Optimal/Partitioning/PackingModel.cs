using Google.OrTools.LinearSolver;
using RideGrains.Core.Matching.Search;

namespace RideGrains.Matchers.Optimal.Partitioning;

/// <summary>Chooses groups for the greatest saving with no rider in two. Riders in no group go alone.</summary>
internal sealed class PackingModel : IDisposable
{
    private readonly Solver _solver;
    private readonly Objective _saving;
    private readonly Constraint[] _atMostOnce;
    private readonly List<(ValuedGroup Group, Variable Chosen)> _candidates = [];
    private readonly HashSet<Group> _known = [];
    private readonly bool _isInteger;

    private PackingModel(Solver solver, int riders)
    {
        _solver = solver;
        _isInteger = solver.IsMip();
        _atMostOnce = [.. Enumerable.Range(0, riders).Select(_ => solver.MakeConstraint(double.NegativeInfinity, 1))];
        _saving = solver.Objective();
        _saving.SetMaximization();
    }

    public double Saving => _saving.Value();

    /// <summary>No choice of whole groups among the candidates saves more.</summary>
    public double Bound => _saving.BestBound();

    /// <summary>The model in which a group is chosen whole or not at all.</summary>
    public static PackingModel Integer(int riders) => new(Solver.CreateSolver("SCIP"), riders);

    /// <summary>The linear relaxation, which may choose a share of a group.</summary>
    public static PackingModel Relaxed(int riders)
    {
        var solver = Solver.CreateSolver("GLOP");
        solver.SetSolverSpecificParametersAsString("use_preprocessing: false");
        return new PackingModel(solver, riders);
    }

    /// <summary>The duals of the relaxation, one for each rider.</summary>
    public double[] Prices() => Array.ConvertAll(_atMostOnce, constraint => Math.Max(0, constraint.DualValue()));

    public List<ValuedGroup> ChosenGroups() =>
        [.. _candidates.Where(candidate => candidate.Chosen.SolutionValue() > 0.5).Select(candidate => candidate.Group)];

    /// <returns>How many of the groups were new.</returns>
    public int Add(IEnumerable<ValuedGroup> candidates)
    {
        // The relaxation's variables have no upper bound, which would take a share of the duals.
        var upperBound = _isInteger ? 1 : double.PositiveInfinity;
        var before = _candidates.Count;
        foreach (var candidate in candidates)
        {
            var group = candidate.Group;
            if (!_known.Add(group))
            {
                continue;
            }

            var chosen = _solver.MakeVar(0, upperBound, _isInteger, "");
            _saving.SetCoefficient(chosen, candidate.Saving);
            foreach (var rider in group.Members)
            {
                _atMostOnce[rider].SetCoefficient(chosen, 1);
            }

            _candidates.Add((candidate, chosen));
        }

        return _candidates.Count - before;
    }

    /// <summary>Gives the solver the first groups that were added as a solution to start from.</summary>
    public void StartFromFirst(int count)
    {
        using var variables = _solver.variables();
        _solver.SetHint(variables, [.. _candidates.Select((_, index) => index < count ? 1.0 : 0)]);
    }

    public SolverOutcome Solve(Deadline deadline) => deadline.Solve(_solver);

    public void Dispose() => _solver.Dispose();
}
