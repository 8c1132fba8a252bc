using RideGrains.Core.Matching;
using RideGrains.Core.Pricing;
using RideGrains.Core.Travel;

namespace RideGrains.Dispatch.Rides;

/// <summary>Explains a fare. Each line is the step between two rounded subtotals, so the lines add up to the cent.</summary>
public static class FareLines
{
    /// <summary>The lines of the ride's fare, or of its ceiling while it has none yet. None when it has ended unbilled.</summary>
    public static List<FareLine> Of(City city, Ride ride)
    {
        var currency = ride.Booking.Currency;
        var ceilingCents = currency.ToCents(ride.BookedRider().FareCeiling());
        var byRules = ride.UnadjustedFareCents() ?? (ride.IsFinished() ? null : ceilingCents);
        List<FareLine> lines = [];
        if (byRules is { } fareCents)
        {
            lines.AddRange(Quoted(ride.BookedRider(), city.TariffOf(ride.Booking), currency));
            lines.AddRange(Refunds(ride, ceilingCents - fareCents));
        }

        if (ride.AdjustedFareCents is { } adjusted && adjusted != byRules)
        {
            lines.Add(new FareLine(FareLineKinds.Adjustment, adjusted - (byRules ?? 0)));
        }

        return lines;
    }

    private static IEnumerable<FareLine> Quoted(Rider rider, Tariff tariff, Currency currency)
    {
        var soloCents = currency.ToCents(rider.SoloFare);
        if (currency.ToCents(tariff.SoloFare(rider.Direct)) == soloCents)
        {
            var baseCents = currency.ToCents(tariff.BaseFare);
            var withDistanceCents = currency.ToCents(tariff.SoloFare(new Leg(rider.Direct.Metres, 0)));
            yield return new FareLine(FareLineKinds.Base, baseCents);
            yield return new FareLine(FareLineKinds.Distance, withDistanceCents - baseCents);
            yield return new FareLine(FareLineKinds.Time, soloCents - withDistanceCents);
        }
        else
        {
            yield return new FareLine(FareLineKinds.SoloFare, soloCents);
        }

        if (rider.Pool)
        {
            yield return new FareLine(FareLineKinds.PoolingDiscount, currency.ToCents(rider.FareCeiling()) - soloCents);
        }
    }

    /// <summary>Gives each pickup its part of what the fare is below the ceiling, and names the rest.</summary>
    private static IEnumerable<FareLine> Refunds(Ride ride, long refundedCents)
    {
        var currency = ride.Booking.Currency;
        var unexplained = refundedCents;
        Stage[] stages = [.. ride.EarlierTravel?.Stages ?? [], .. ride.Update?.Stages ?? []];
        foreach (var stage in stages)
        {
            var fall = currency.ToCents(stage.Before.Fare) - currency.ToCents(stage.After.Fare);
            var refund = Math.Min(fall, unexplained);
            if (refund > 0)
            {
                unexplained -= refund;
                yield return new FareLine(FareLineKinds.DetourRefund, -refund, stage);
            }
        }

        if (unexplained != 0)
        {
            var gotOutEarly = ride.Update?.LeftAt is not null;
            yield return new FareLine(gotOutEarly ? FareLineKinds.ShorterTrip : FareLineKinds.OtherDetours, -unexplained);
        }
    }
}
