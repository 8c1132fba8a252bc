using RideGrains.Core.Travel;

namespace RideGrains.Core.Matching.Search;

/// <summary>A stop order in the making, checked against the rules stop by stop. Stops are numbered as in the lattice.</summary>
internal sealed class PartialStopOrder(MatchingProblem problem)
{
    private readonly RideRules _rules = problem.Rules;
    private readonly int[] _order = new int[2 * problem.LargestGroup];
    private readonly Seat[] _seats = new Seat[problem.LargestGroup];
    private Group _group;

    public ReadOnlySpan<int> Order => _order.AsSpan(0, 2 * _group.Size);

    public void Begin(in Group group) => _group = group;

    /// <summary>Makes this the stop at a position, in place of all from there on, and says whether the rules allow it.</summary>
    /// <param name="driven">The driving from the first stop to this one.</param>
    public bool TryStop(int position, int stop, Leg driven, GroupLegs legs)
    {
        _order[position] = stop;
        var rider = RiderAt(stop);
        ref var seat = ref _seats[stop / 2];
        if (IsPickup(stop))
        {
            (seat.Position, seat.Boarded) = (position, driven);
            return rider.CanWait(driven.Seconds);
        }

        seat.Ridden = driven - seat.Boarded;
        seat.Fare = rider.StandingAfter(seat.Ridden).Fare;
        return _rules.Allows(rider, seat.Ridden) && (_rules.Sir is not { } sir || AcceptsEveryStage(sir, position, legs));
    }

    /// <summary>What the latest stop costs beyond the bound, which counts a ride shorter than the direct one as a gain.</summary>
    public double RefundBeyondRate(int stop)
    {
        if (IsPickup(stop))
        {
            return 0;
        }

        ref readonly var terms = ref problem.Terms[_group[stop / 2]];
        ref readonly var seat = ref _seats[stop / 2];
        return terms.FareCeiling - seat.Fare - terms.Refund.Over(seat.Ridden - RiderAt(stop).Direct);
    }

    /// <summary>The saving of a finished order.</summary>
    public double Saving(Leg driven)
    {
        var saving = -_rules.Tariff.DriverPay(driven);
        for (var member = 0; member < _group.Size; member++)
        {
            ref readonly var terms = ref problem.Terms[_group[member]];
            saving += _seats[member].Fare - terms.FareCeiling + terms.SoloPay;
        }

        return saving;
    }

    private static bool IsPickup(int stop) => stop % 2 == 0;

    private Rider RiderAt(int stop) => problem.Riders[_group[stop / 2]];

    /// <summary>At a rider's drop-off, every stage that they took part in is known: one for each pickup since their own.</summary>
    private bool AcceptsEveryStage(SirRule sir, int dropoff, GroupLegs legs)
    {
        var (rider, pickup) = (RiderAt(_order[dropoff]), _seats[_order[dropoff] / 2].Position);
        var before = rider.StandingAfter(rider.Direct);
        for (var stage = pickup; stage < dropoff; stage++)
        {
            if (IsPickup(_order[stage]))
            {
                var after = rider.StandingAfter(RiddenAtStage(stage, pickup, dropoff, legs));
                if (!sir.Allows(rider, before, after, boarding: stage == pickup))
                {
                    return false;
                }

                before = after;
            }
        }

        return true;
    }

    /// <summary>The driving between two positions, without the riders who board after the stage's position.</summary>
    private Leg RiddenAtStage(int stage, int pickup, int dropoff, GroupLegs legs)
    {
        var (ridden, last) = (default(Leg), _order[pickup]);
        foreach (var stop in _order.AsSpan(pickup + 1, dropoff - pickup))
        {
            if (_seats[stop / 2].Position <= stage)
            {
                (ridden, last) = (ridden + legs.Between(last, stop), stop);
            }
        }

        return ridden;
    }

    /// <param name="Position">Where the rider's pickup stands in the order.</param>
    private record struct Seat(int Position, Leg Boarded, Leg Ridden, double Fare);
}
