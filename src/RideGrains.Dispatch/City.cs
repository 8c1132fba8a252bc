using RideGrains.Core.Matching;
using RideGrains.Core.Pricing;
using RideGrains.Core.Travel;
using RideGrains.Dispatch.Rides;
using RideGrains.Dispatch.Service;
using RideGrains.Dispatch.TravelTimes;

namespace RideGrains.Dispatch;

/// <summary>
/// Everything that dispatch decisions depend on. It is immutable; <see cref="At"/> gives it as it is at a moment.
/// </summary>
public sealed record City(
    ITravelModel Travel,
    RideRules Rules,
    DispatchRules Dispatch,
    IZoneMap Zones,
    IMatcher Matcher,
    TimeZoneInfo TimeZone
)
{
    /// <summary>The travel of each moment. <see cref="Travel"/> starts as its <see cref="Traffic.Usual"/> model.</summary>
    public Traffic Traffic { get; init; } = Traffic.Fixed(Travel);

    /// <summary>The tariff of the settings, once <see cref="PriceOverrides"/> have been applied to the rules.</summary>
    public Tariff? ConfiguredTariff { get; init; }

    /// <summary>The tariff by which a ride is billed and its driver is paid.</summary>
    public Tariff TariffOf(Booking booking) => booking.Tariff ?? ConfiguredTariff ?? Rules.Tariff;

    public ServiceAreas Areas { get; init; } = ServiceAreas.Everywhere;

    /// <summary>Null when cabs go from door to door.</summary>
    public FixedStops? FixedStops { get; init; }

    public Currency Currency { get; init; } = Currency.Dollar;

    /// <summary>Whether the operator states the price of distance by the kilometre, and not by the mile.</summary>
    public bool IsPricedPerKm { get; init; }

    /// <summary>
    /// What buys as much of a usual ride here as a dollar does at the default prices. For weights, never for bills.
    /// </summary>
    public double DollarInFares()
    {
        var usualRide = new Leg(3000, 600);
        var fare = Rules.Tariff.SoloFare(usualRide);
        return Currency == Currency.Dollar || fare == 0 ? 1 : fare / new Tariff().SoloFare(usualRide);
    }

    public Margin Margin { get; init; } = Margin.None;

    /// <summary>The city with the travel times and the margin that hold at a moment.</summary>
    public City At(DateTimeOffset time, RoadConditions conditions) =>
        this with
        {
            Travel = conditions.Correct(Traffic.At(time)),
            Margin = Margin.For(Dispatch.KeepShare, conditions.Spread),
        };

    /// <summary>The calendar day in the city's time zone.</summary>
    public DateOnly DayOf(DateTimeOffset time) => TimeZone.DayOf(time);

    /// <summary>The place of a cab that reports this point; null off the map.</summary>
    /// <remarks>Where a street is about as near as a tunnel or a motorway, the cab is taken to be in the street.</remarks>
    public Place? Locate(GeoPoint point)
    {
        const double AboutAsNearMetres = 25;
        var street = Travel.Snap(point);
        var anyRoad = Travel.Locate(point);
        var isStreetAsNear = street?.Point.MetresTo(point) <= anyRoad?.Point.MetresTo(point) + AboutAsNearMetres;
        return isStreetAsNear ? street : anyRoad;
    }

    /// <summary>The way to a stop. A pickup happens when its boarding time is over.</summary>
    public Leg LegTo(StopKind kind, Rider rider, Place origin) =>
        Travel.Between(origin, rider.PlaceOf(kind)) + new Leg(0, kind == StopKind.Pickup ? BoardingSeconds(rider) : 0);

    public double BoardingSeconds(Rider rider) => Dispatch.BoardingSecondsWith(rider.Wheelchairs);

    /// <summary>The rider with a wait limit that leaves a cab as long to come for a wheelchair as for anybody else.</summary>
    public Rider WithTimeToBoard(Rider rider) =>
        rider with
        {
            MaxWaitSeconds = rider.MaxWaitSeconds + rider.Wheelchairs * Dispatch.WheelchairBoardingSeconds,
        };

    /// <summary>
    /// The way from a moment up to a rider's pickup, with any time that the cab stands there until the window opens.
    /// </summary>
    public Leg WaitingFor(Booking booking, DateTimeOffset start, Leg toPickup)
    {
        var soonest = booking.SecondsToWindow(start) + BoardingSeconds(booking.Rider);
        return toPickup.Seconds < soonest ? toPickup with { Seconds = soonest } : toPickup;
    }
}
