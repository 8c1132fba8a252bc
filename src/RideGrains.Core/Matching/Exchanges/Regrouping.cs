using RideGrains.Core.Matching.Screening;
using RideGrains.Core.Matching.Search;

namespace RideGrains.Core.Matching.Exchanges;

/// <summary>Seats everyone anew: scouts bring promising groups to a <see cref="PriceBalancer"/>, and the groups that lead it get cabs.</summary>
internal sealed class Regrouping
{
    private const int NeighboursPerEffort = 8;
    private const int Beam = 5;
    private const int TradesPerScouting = 10;
    private const int TradesPerSeating = 3;

    // Temperatures are shares of greedy's saving per rider, so they suit any currency and any city.
    private const double Warmest = 0.1,
        Coolest = 0.02;

    /// <summary>A share of the drivers' pay. Where greedy saves less, triples that hold no gainful pair may still save more.</summary>
    private const double LeastSaving = 0.01;

    /// <summary>Scouts go out again when the riders left have fallen to this share.</summary>
    private const double ScoutAgainAt = 0.6;

    private readonly GroupScreen _screen;
    private readonly MatchingProblem _problem;
    private readonly int _effort;
    private readonly CancellationToken _cancellation;
    private readonly double _savingPerRider;
    private readonly int[][] _neighbours;
    private readonly PriceBalancer _market;

    public Regrouping(GroupScreen screen, Partition start, int effort, CancellationToken cancellation)
    {
        (_screen, _problem, _effort, _cancellation) = (screen, screen.Problem, effort, cancellation);
        _savingPerRider = Math.Max(start.Saving, LeastSaving * _problem.Terms.Sum(terms => terms.SoloPay)) / _problem.RiderCount;
        _neighbours = Neighbours.Of(screen, NeighboursPerEffort * (1 + Math.Min(effort, 7)), cancellation);

        // A first guess at prices: of a cab's k riders, k - 1 save their solo pay, less an overhead that is the same for all.
        var share = (double)start.Shared.Sum(cab => cab.Group.Size - 1) / _problem.RiderCount;
        var overhead = share * _problem.Terms.Average(terms => terms.SoloPay) - _savingPerRider;
        _market = new PriceBalancer(Array.ConvertAll(_problem.Terms, terms => Math.Max(0, share * terms.SoloPay - overhead)));
        _market.Add(start.Shared);
    }

    /// <summary>Every group that was found worth a look.</summary>
    public IReadOnlyList<ValuedGroup> Columns => _market.Columns;

    /// <summary>The share of the riders left who are seated before prices adjust. In a small batch chains make up for haste.</summary>
    private double SeatedAtOnce => _problem.IsLarge ? 0.03 : 0.2;

    /// <summary>Cools the market, and gives each rider's price in it.</summary>
    public double[] FindPrices()
    {
        var trades = _effort * TradesPerScouting;
        for (var trade = 0; trade < trades; trade++)
        {
            var temperature = _savingPerRider * Warmest * Math.Pow(Coolest / Warmest, (double)trade / trades);
            if (trade % TradesPerScouting == 0)
            {
                Scout(trade == 0 ? -_savingPerRider : -3 * temperature);
            }

            _market.Trade(temperature);
        }

        return [.. _market.Prices];
    }

    /// <summary>Gives cabs to the leading groups a few at a time, until no group is left that could share.</summary>
    public Partition Settle()
    {
        var (seating, temperature) = (new Partition(_problem.RiderCount), _savingPerRider * Coolest);
        var (left, leftAtScouting) = (_problem.RiderCount, _problem.RiderCount);
        while (Seat(seating, SeatedAtOnce * left) is > 0 and var seated)
        {
            _cancellation.ThrowIfCancellationRequested();
            left -= seated;
            if (left < leftAtScouting * ScoutAgainAt)
            {
                leftAtScouting = left;
                Scout(-9 * temperature);
            }

            for (var trade = 0; trade < TradesPerSeating; trade++)
            {
                _market.Trade(temperature);
            }
        }

        return seating;
    }

    private int Seat(Partition seating, double riders)
    {
        var seated = 0;
        foreach (var column in _market.Leaders())
        {
            if (seated < riders && seating.AreAlone(column.Group))
            {
                seating.Seat(column);
                _market.Remove(column.Group);
                seated += column.Group.Size;
            }
        }

        return seated;
    }

    /// <param name="floor">The surplus that a group must exceed to enter the market.</param>
    private void Scout(double floor)
    {
        var found = new List<ValuedGroup>[_problem.RiderCount];
        var candidates = Beam * _neighbours.Max(neighbours => neighbours.Length);
        ParallelLoop.For(
            _problem.RiderCount,
            _problem.IsLarge,
            () => new GroupExtender(_screen, candidates, Beam),
            (rider, scout) =>
            {
                found[rider] = [];
                ExtendedGroup[] cores = [ExtendedGroup.Alone(rider)];
                for (var size = 2; size <= _problem.LargestGroup && _market.Has(rider); size++)
                {
                    // A poor core may still grow into a good group, unless one of its riders has left the market.
                    cores = scout.Extend(cores, _neighbours[rider], _market.Prices, size < _problem.LargestGroup ? -1e7 : floor);
                    found[rider]
                        .AddRange(
                            cores
                                .Where(find => find.Surplus > floor && find.ValuedGroup.Saving > 0)
                                .Select(find => find.ValuedGroup)
                        );
                }
            },
            _cancellation
        );
        _market.Add(found.SelectMany(columns => columns));
    }
}
