using RideGrains.Core.Travel;
using RideGrains.Dispatch.Rides;

namespace RideGrains.Dispatch.Cabs;

/// <summary>Splits a run's pay among its riders. Each rider's part is paid at the tariff of that rider's booking.</summary>
internal static class DriverPay
{
    /// <summary>The plan with the cab at a stop, and the leg behind it charged evenly to those aboard.</summary>
    /// <param name="planned">What the map gives for the way from the run's last turn to the stop.</param>
    public static CabPlan ChargedUpTo(City city, CabPlan plan, Waypoint stop, Leg planned)
    {
        var arrived = plan with { Anchor = stop, IsBoarding = false };
        if (plan.Run is not { } before)
        {
            return arrived;
        }

        // A cab that moves by the clock cannot be late, so nothing of its run is cut.
        var cap = plan.HasDriver() ? city.Dispatch.PayCap : PayCap.None;
        var run = before.StoppingAt(cap, planned, stop);
        var paidLeg = stop.Since(before.LastStop) - (run.Unpaid - before.Unpaid);
        var ridersAboard = plan.Passengers.Count(passenger => passenger.IsAboard);
        var isCapped = run.Unpaid.Seconds > before.Unpaid.Seconds || run.Unpaid.Metres > before.Unpaid.Metres;

        Passenger Charged(Passenger passenger)
        {
            var share = city.TariffOf(passenger.Booking).DrivingPay(paidLeg) / ridersAboard;
            var charged = passenger with { PayShare = passenger.PayShare + share };
            return isCapped ? charged.Flagged(RideFlags.CappedPay) : charged;
        }

        return arrived.Changing(passenger => passenger.IsAboard, Charged) with
        {
            Run = run,
        };
    }

    /// <summary>
    /// Takes a rider out of a cab that has been charged up to its anchor, and gives the rider's part of the pay.
    /// </summary>
    public static (CabPlan Plan, long PayCents) Settle(City city, CabPlan plan, Passenger passenger)
    {
        var run = plan.Run ?? throw new InvalidOperationException("Nobody is aboard.");
        var rest = plan.Without(passenger.Rider.Id);
        var tariff = city.TariffOf(passenger.Booking);
        var share = Math.Max(0, city.Currency.ToCents(passenger.PayShare));
        if (rest.SeatsTaken() > 0)
        {
            var differs = rest.Passengers.Any(other => other.IsAboard && city.TariffOf(other.Booking) != tariff);
            var goingOn = run with { PaidCents = run.PaidCents + share, HasMixedTariffs = run.HasMixedTariffs || differs };
            return (rest with { Run = goingOn }, share);
        }

        if (run.HasMixedTariffs)
        {
            return (rest with { Run = null }, share);
        }

        // The last rider of a run takes what rounding has left, so that the shares add up to the run's pay.
        var total = city.Currency.ToCents(tariff.DriverPay(plan.Anchor.Since(run.Start) - run.Unpaid));
        return (rest with { Run = null }, Math.Max(0, total - run.PaidCents));
    }
}
