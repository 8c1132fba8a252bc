using RideGrains.Core;
using RideGrains.Core.Travel;
using RideGrains.Dispatch.TravelTimes;

namespace RideGrains.Data.Fitting;

/// <summary>The mean of |estimate − real| / real over some trips, by the map's times and by the fitted ones.</summary>
/// <param name="Hour">The hour of the day in which they started, on the city's clock.</param>
public sealed record HourError(int Hour, int Trips, double Before, double After);

/// <summary>How well a fit estimates trips that it never saw.</summary>
/// <param name="Before">As in <see cref="HourError"/>, over all hours.</param>
/// <param name="MedianRatio">The median of real over estimated time: above 1, the fit is optimistic.</param>
/// <param name="Spread">The deviation of the logarithm of that ratio.</param>
public sealed record HeldOutErrors(
    int Trips,
    double Before,
    double After,
    double MedianRatio,
    double Spread,
    IReadOnlyList<HourError> ByHour
)
{
    /// <summary>A shorter trip is mostly getting in and out, and a longer one seldom a direct drive.</summary>
    private const double MinSeconds = 120;
    private const double MaxSeconds = 3600;

    /// <summary>The share of a normal distribution that lies more than one deviation below its mean.</summary>
    private const double OneDeviationTail = 0.1587;

    /// <summary>The trips that errors are measured on: those of 2 to 60 minutes.</summary>
    internal static PastTrip[] Scored(PastTrip[] heldOut)
    {
        var scored = Array.FindAll(heldOut, trip => trip.Seconds is >= MinSeconds and <= MaxSeconds);
        if (scored.Length == 0)
        {
            throw new BadInputException("Too few trips took from 2 to 60 minutes to test a fit on. Give more trips.");
        }

        return scored;
    }

    internal static HeldOutErrors Of(PastTrip[] trips, ITravelModel map, Traffic fitted, TimeZoneInfo zone)
    {
        var byHour = trips
            .GroupBy(trip => TimeZoneInfo.ConvertTime(trip.Start, zone).Hour)
            .OrderBy(hour => hour.Key)
            .Select(hour => new HourError(hour.Key, hour.Count(), hour.Average(ErrorBefore), hour.Average(ErrorAfter)));
        var logRatios = trips.Select(trip => Math.Log(trip.Seconds / Estimate(fitted.At(trip.Start), trip))).Order().ToArray();

        // From percentiles, since round trips and forgotten meters would swell a standard deviation, and no cab of ours makes
        // them.
        var spread = (Percentile(1 - OneDeviationTail) - Percentile(OneDeviationTail)) / 2;
        var medianRatio = Math.Exp(Percentile(0.5));
        return new(trips.Length, trips.Average(ErrorBefore), trips.Average(ErrorAfter), medianRatio, spread, [.. byHour]);

        double ErrorBefore(PastTrip trip) => Math.Abs(Estimate(map, trip) / trip.Seconds - 1);

        double ErrorAfter(PastTrip trip) => Math.Abs(Estimate(fitted.At(trip.Start), trip) / trip.Seconds - 1);

        double Percentile(double share) => logRatios[(int)(share * logRatios.Length)];
    }

    // Never zero, since its logarithm is taken.
    private static double Estimate(ITravelModel travel, PastTrip trip) =>
        Math.Max(0.1, travel.Between(trip.Pickup, trip.Dropoff).Seconds);
}
