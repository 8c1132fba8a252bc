using RideGrains.Core.Travel;

namespace RideGrains.Core.Matching.Search;

/// <summary>A stop order in the making, checked against the rules stop by stop. See <see cref="StopNumber"/>.</summary>
internal sealed class PartialStopOrder(MatchingProblem problem)
{
    private readonly RideRules _rules = problem.Rules;
    private readonly int[] _order = new int[2 * problem.LargestGroup];
    private readonly Member[] _members = new Member[problem.LargestGroup];
    private Group _group;

    public ReadOnlySpan<int> Order => _order.AsSpan(0, 2 * _group.Size);

    public void Begin(in Group group) => _group = group;

    /// <summary>Makes this the stop at a position, in place of all from there on, and says whether the rules allow it.</summary>
    /// <param name="driven">The driving from the first stop to this one.</param>
    public bool TryStop(int position, int stop, Leg driven, GroupLegs legs)
    {
        _order[position] = stop;
        var rider = RiderAt(stop);
        ref var member = ref _members[StopNumber.RiderOf(stop)];
        if (StopNumber.IsPickup(stop))
        {
            member.PickupPosition = position;
            member.DrivenAtPickup = driven;
            return rider.CanWait(driven.Seconds);
        }

        member.Ridden = driven - member.DrivenAtPickup;
        member.Fare = rider.StandingAfter(member.Ridden).Fare;
        if (!_rules.Allows(rider, member.Ridden))
        {
            return false;
        }

        return _rules.Sir is null || AcceptsEveryStage(_rules.Sir, position, legs);
    }

    /// <summary>What the latest stop costs beyond the bound, which counts a ride shorter than the direct one as a gain.</summary>
    public double RefundBeyondRate(int stop)
    {
        if (StopNumber.IsPickup(stop))
        {
            return 0;
        }

        ref readonly var terms = ref problem.Terms[_group[StopNumber.RiderOf(stop)]];
        ref readonly var member = ref _members[StopNumber.RiderOf(stop)];
        var refund = terms.FareCeiling - member.Fare;
        var refundInBound = terms.Refund.Over(member.Ridden - RiderAt(stop).Direct);
        return refund - refundInBound;
    }

    /// <summary>The saving of a finished order.</summary>
    public double Saving(Leg driven)
    {
        var saving = -_rules.Tariff.DriverPay(driven);
        for (var member = 0; member < _group.Size; member++)
        {
            ref readonly var terms = ref problem.Terms[_group[member]];
            saving += _members[member].Fare - terms.FareCeiling + terms.SoloPay;
        }

        return saving;
    }

    private Rider RiderAt(int stop) => problem.Riders[_group[StopNumber.RiderOf(stop)]];

    private int PickupPositionOf(int stop) => _members[StopNumber.RiderOf(stop)].PickupPosition;

    /// <summary>At a rider's drop-off all their stages are known: one for each pickup, from their own on.</summary>
    private bool AcceptsEveryStage(SirRule sir, int dropoff, GroupLegs legs)
    {
        var rider = RiderAt(_order[dropoff]);
        var pickup = PickupPositionOf(_order[dropoff]);
        var before = rider.StandingAfter(rider.Direct);
        for (var stage = pickup; stage < dropoff; stage++)
        {
            if (StopNumber.IsPickup(_order[stage]))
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
        var ridden = default(Leg);
        var last = _order[pickup];
        foreach (var stop in _order.AsSpan(pickup + 1, dropoff - pickup))
        {
            if (PickupPositionOf(stop) <= stage)
            {
                ridden += legs.Between(last, stop);
                last = stop;
            }
        }

        return ridden;
    }

    /// <summary>What the order so far means for one rider of the group.</summary>
    private record struct Member(int PickupPosition, Leg DrivenAtPickup, Leg Ridden, double Fare);
}
