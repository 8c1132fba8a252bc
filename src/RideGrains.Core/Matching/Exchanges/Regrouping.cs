using RideGrains.Core.Matching.Screening;
using RideGrains.Core.Matching.Search;

namespace RideGrains.Core.Matching.Exchanges;

/// <summary>
/// Groups everyone anew: it searches each rider's neighbours for candidate groups, lets a <see cref="PriceBalancer"/> weigh them
/// against each other, and forms those that lead.
/// </summary>
internal sealed class Regrouping
{
    private const int NeighboursPerEffort = 8;
    private const int MostNeighbours = 64;

    /// <summary>The groups of each size that the search around a rider keeps and extends.</summary>
    private const int BeamWidth = 5;
    private const int BalancingsPerSearch = 10;
    private const int BalancingsPerForming = 3;

    // Temperatures are shares of greedy's saving per rider, so they suit any currency and any city.
    private const double FirstTemperature = 0.1;
    private const double LastTemperature = 0.02;

    /// <summary>A share of the drivers' pay. Where greedy saves less, triples with no gainful pair may still save more.</summary>
    private const double LeastSaving = 0.01;

    /// <summary>The search is repeated when the riders left have fallen to this share.</summary>
    private const double SearchAgainAt = 0.6;

    /// <summary>A floor on the surplus that bars only groups with a withdrawn rider.</summary>
    private const double AnyAvailableGroup = -1e7;

    private readonly GroupScreen _screen;
    private readonly MatchingProblem _problem;
    private readonly int _effort;
    private readonly CancellationToken _cancellation;
    private readonly double _savingPerRider;
    private readonly int[][] _neighbours;
    private readonly PriceBalancer _balancer;

    public Regrouping(GroupScreen screen, Partition start, int effort, CancellationToken cancellation)
    {
        _screen = screen;
        _problem = screen.Problem;
        _effort = effort;
        _cancellation = cancellation;
        _savingPerRider = Math.Max(start.Saving(), LeastSaving * _problem.TotalSoloPay()) / _problem.RiderCount;
        var neighbourCount = (int)Math.Min(NeighboursPerEffort * (1L + effort), MostNeighbours);
        _neighbours = Neighbours.Of(screen, neighbourCount, cancellation);

        var groups = start.SharedGroups();
        _balancer = new PriceBalancer(GuessPrices(groups));
        _balancer.AddCandidates(groups);
    }

    /// <summary>Every group that the searches found.</summary>
    public IReadOnlyList<ValuedGroup> Candidates => _balancer.Candidates;

    /// <summary>
    /// The share of the riders left who are put into groups before prices adjust. A small batch can afford larger steps, since
    /// the ejection chains mend its mistakes.
    /// </summary>
    private double GroupedAtOnce => _problem.IsLarge ? 0.03 : 0.2;

    /// <summary>Balances at ever lower temperatures, and gives each rider's price at the end.</summary>
    public double[] FindPrices()
    {
        var steps = _effort * BalancingsPerSearch;
        for (var step = 0; step < steps; step++)
        {
            var cooling = Math.Pow(LastTemperature / FirstTemperature, (double)step / steps);
            var temperature = _savingPerRider * FirstTemperature * cooling;
            if (step % BalancingsPerSearch == 0)
            {
                SearchCandidates(floor: step == 0 ? -_savingPerRider : -3 * temperature);
            }

            _balancer.Balance(temperature);
        }

        return [.. _balancer.Prices];
    }

    /// <summary>Forms the leading groups a few at a time, until no group is left that could share.</summary>
    public Partition FormGroups()
    {
        var partition = new Partition(_problem.RiderCount);
        var temperature = _savingPerRider * LastTemperature;
        var ridersLeft = _problem.RiderCount;
        var ridersAtLastSearch = ridersLeft;
        while (true)
        {
            var grouped = FormLeaders(partition, GroupedAtOnce * ridersLeft);
            if (grouped == 0)
            {
                return partition;
            }

            _cancellation.ThrowIfCancellationRequested();
            ridersLeft -= grouped;
            if (ridersLeft < ridersAtLastSearch * SearchAgainAt)
            {
                ridersAtLastSearch = ridersLeft;
                SearchCandidates(floor: -9 * temperature);
            }

            for (var step = 0; step < BalancingsPerForming; step++)
            {
                _balancer.Balance(temperature);
            }
        }
    }

    /// <summary>Of a group's k riders, k - 1 save their solo pay, less an overhead that is the same for all.</summary>
    private double[] GuessPrices(List<ValuedGroup> groups)
    {
        var shareWhoSave = (double)groups.Sum(valued => valued.Group.Size - 1) / _problem.RiderCount;
        var overhead = shareWhoSave * _problem.Terms.Average(terms => terms.SoloPay) - _savingPerRider;
        return Array.ConvertAll(_problem.Terms, terms => Math.Max(0, shareWhoSave * terms.SoloPay - overhead));
    }

    /// <returns>How many riders were put into groups.</returns>
    private int FormLeaders(Partition partition, double wantedRiders)
    {
        var grouped = 0;
        foreach (var leader in _balancer.Leaders())
        {
            if (grouped < wantedRiders && partition.AreAlone(leader.Group))
            {
                partition.Assign(leader);
                _balancer.Withdraw(leader.Group);
                grouped += leader.Group.Size;
            }
        }

        return grouped;
    }

    /// <param name="floor">The surplus that a group must exceed to become a candidate.</param>
    private void SearchCandidates(double floor)
    {
        var found = new List<ValuedGroup>[_problem.RiderCount];
        var mostCandidates = BeamWidth * _neighbours.Max(neighbours => neighbours.Length);
        ParallelLoop.For(
            _problem.RiderCount,
            _problem.IsLarge,
            () => new GroupExtender(_screen, mostCandidates, BeamWidth),
            (rider, extender) => found[rider] = CandidatesAround(rider, extender, floor),
            _cancellation
        );
        _balancer.AddCandidates(found.SelectMany(candidates => candidates));
    }

    private List<ValuedGroup> CandidatesAround(int rider, GroupExtender extender, double floor)
    {
        List<ValuedGroup> candidates = [];
        if (!_balancer.IsAvailable(rider))
        {
            return candidates;
        }

        ExtendedGroup[] beam = [ExtendedGroup.Alone(rider)];
        for (var size = 2; size <= _problem.LargestGroup; size++)
        {
            // A poor group may still grow into a good one, so the floor prunes only the largest size.
            var floorOfSize = size < _problem.LargestGroup ? AnyAvailableGroup : floor;
            beam = extender.Extend(beam, _neighbours[rider], _balancer.Prices, floorOfSize);
            foreach (var group in beam)
            {
                if (group.Surplus > floor && group.Valued.Saving > 0)
                {
                    candidates.Add(group.Valued);
                }
            }
        }

        return candidates;
    }
}
