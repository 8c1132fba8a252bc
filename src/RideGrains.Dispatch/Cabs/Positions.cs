using RideGrains.Core.Matching;
using RideGrains.Core.Travel;

namespace RideGrains.Dispatch.Cabs;

/// <summary>What a cab makes of the positions that its driver reports, which may be late, out of order or false.</summary>
public static class Positions
{
    /// <summary>Nearer than this to a stop, a cab is at it.</summary>
    internal const double AtStopMetres = 50;

    /// <summary>180 km/h in a straight line. With <see cref="NoiseMetres"/>, it bounds how far a cab can have got.</summary>
    private const double TopMetresPerSecond = 50;

    private const double NoiseMetres = 250;

    /// <summary>Two later positions bear a jump out, or one that comes this much later and so is no mere repeat.</summary>
    private const double ConfirmingSeconds = 5;

    /// <summary>A cab that has gained less than this on its next stop has not got on.</summary>
    private const double ProgressMetres = 50;

    /// <summary>A phone's clock may be this far ahead of ours. A position from further in the future says nothing.</summary>
    private static readonly TimeSpan ClockSkew = TimeSpan.FromMinutes(1);

    /// <summary>Notes that the driver has called.</summary>
    public static CabPlan HeardFrom(City city, CabPlan plan, DateTimeOffset now) =>
        WithOdometerNoted(city, plan, now) with
        {
            HeardAt = now,
        };

    /// <summary>
    /// Call before a change that may put the cab behind where its plan had it, so that its view does not go back.
    /// </summary>
    public static CabPlan WithOdometerNoted(City city, CabPlan plan, DateTimeOffset now)
    {
        var highest = Math.Max(plan.Whereabouts.HighestOdometerMetres, plan.At(now, city).Anchor.OdometerMetres);
        return plan with { Whereabouts = plan.Whereabouts with { HighestOdometerMetres = highest } };
    }

    /// <summary>The plan after a batch of positions in any order.</summary>
    public static CabPlan AfterAll(City city, CabPlan plan, IEnumerable<TimedPoint> positions, DateTimeOffset now)
    {
        var credible = positions.Where(position => position.Time <= now + ClockSkew).OrderBy(position => position.Time);
        foreach (var position in credible)
        {
            var known = plan.Whereabouts;
            var isRepeat = position == known.LastPosition || position == known.Doubted;
            plan = isRepeat ? plan : After(city, plan, position.Time > now ? position with { Time = now } : position);
        }

        return plan;
    }

    /// <summary>The plan after one position. One that is older than the last, or an impossible jump, moves nothing.</summary>
    public static CabPlan After(City city, CabPlan plan, TimedPoint position)
    {
        var known = plan.Whereabouts;
        if (position.Time < known.LastPosition?.Time || position.Time < known.LastStop?.Time)
        {
            return plan;
        }

        var isBetweenShifts = !plan.OnDuty && plan.Stops.Length == 0;
        if (isBetweenShifts || IsPossible(known, position))
        {
            return MovedTo(city, plan, position);
        }

        if (known.Doubted is not { } doubted || !CanReach(doubted, position))
        {
            return plan with { Whereabouts = known with { Doubted = position, Agreements = 0 } };
        }

        var isBorneOut = known.Agreements > 0 || (position.Time - doubted.Time).TotalSeconds >= ConfirmingSeconds;
        return isBorneOut ? MovedTo(city, plan, position) : plan with { Whereabouts = known with { Agreements = 1 } };
    }

    /// <summary>For how long the cab's positions have shown it no nearer to its next stop.</summary>
    public static double SecondsStalled(CabPlan plan)
    {
        var known = plan.Whereabouts;
        return Math.Max(0, (known.LastPosition?.Time - known.LastProgress?.Time)?.TotalSeconds ?? 0);
    }

    /// <summary>Counts the cab as having got on just now, so that <see cref="SecondsStalled"/> starts again.</summary>
    public static CabPlan WithProgressNoted(CabPlan plan, DateTimeOffset now) =>
        plan with
        {
            Whereabouts = plan.Whereabouts with { LastProgress = new Progress(plan.Anchor.OdometerMetres, now) },
        };

    /// <summary>The plan with the cab at a position that is taken to be true.</summary>
    internal static CabPlan MovedTo(City city, CabPlan plan, TimedPoint position)
    {
        var place = city.Locate(position.Point);
        var known = plan.Whereabouts with
        {
            LastPosition = position,
            Doubted = null,
            Agreements = 0,
            IsOffMap = place is null,
            ReportsOnTheWay = plan.Whereabouts.ReportsOnTheWay || !plan.IsStanding(),
        };
        var noted = plan with { Whereabouts = known };
        if (place is null)
        {
            return noted;
        }

        var moved = AnchoredAt(city, noted, place.Value, position.Time);
        var gained = moved.Anchor.OdometerMetres - known.LastProgress?.OdometerMetres;
        var isExpectedToMove = plan.Stops.Length > 0 && !HasTimeInHand(city, moved);
        return gained < ProgressMetres && isExpectedToMove ? moved : WithProgressNoted(moved, position.Time);
    }

    /// <summary>
    /// The odometer counts progress toward the destination, so what a noisy position adds the next takes back, and a driver's own
    /// choice of streets changes neither fares nor pay by distance.
    /// </summary>
    private static CabPlan AnchoredAt(City city, CabPlan plan, Place place, DateTimeOffset time)
    {
        var anchor = plan.Anchor;
        if (IsStillAtPickup(plan, place) && anchor.Time <= time)
        {
            return plan.At(time, city);
        }

        var progress = city.Travel.Between(anchor.Place, place).Metres;
        if (plan.Destination() is { } destination)
        {
            var rest = city.Travel.Between(place, destination);
            if (!rest.IsReachable())
            {
                // Such a position is noise, like a road beside the real one.
                return plan;
            }

            progress = city.Travel.Between(anchor.Place, destination).Metres - rest.Metres;
        }

        var odometer = anchor.OdometerMetres + (double.IsFinite(progress) ? progress : 0);
        return plan with { Anchor = new Waypoint(place, time, odometer), IsBoarding = false };
    }

    /// <summary>Whether a cab would be at its next stop before the window opens, so that standing still is no hold-up.</summary>
    private static bool HasTimeInHand(City city, CabPlan plan) =>
        plan.NextWindowAt() is { } opensAt
        && city.Travel.Between(plan.Anchor.Place, plan.PlaceOf(plan.Stops[0])).Seconds
            < (opensAt - plan.Anchor.Time).TotalSeconds;

    /// <summary>A report from the kerb must not start the boarding again.</summary>
    private static bool IsStillAtPickup(CabPlan plan, Place place)
    {
        if (plan.Stops is not [{ Kind: StopKind.Pickup } next, ..])
        {
            return false;
        }

        var pickup = plan.PlaceOf(next).Point;
        return plan.Anchor.Place.Point.MetresTo(pickup) <= AtStopMetres && place.Point.MetresTo(pickup) <= AtStopMetres;
    }

    /// <summary>
    /// A stop counts only when it is the latest news. It may be false, so the cab may still be where it was last seen.
    /// </summary>
    private static bool IsPossible(Whereabouts known, TimedPoint position)
    {
        if (known.LastPosition is not { } last)
        {
            return true;
        }

        if (known.LastStop is { } stop && stop.Time >= last.Time)
        {
            return CanReach(stop, position) || CanReach(last with { Time = stop.Time }, position);
        }

        return CanReach(last, position);
    }

    private static bool CanReach(TimedPoint from, TimedPoint to) =>
        from.Point.MetresTo(to.Point) <= NoiseMetres + TopMetresPerSecond * (to.Time - from.Time).TotalSeconds;
}
