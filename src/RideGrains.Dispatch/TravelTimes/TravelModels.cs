using RideGrains.Core.Matching;
using RideGrains.Core.Pricing;
using RideGrains.Core.Travel;

namespace RideGrains.Dispatch.TravelTimes;

/// <summary>What can be done with any of the travel models that a <see cref="Traffic"/> gives.</summary>
public static class TravelModels
{
    /// <summary>The same places, paths and lengths, with every time multiplied. A factor of 1 gives the model itself.</summary>
    public static ITravelModel Slowed(this ITravelModel travel, double factor)
    {
        if (!double.IsFinite(factor) || factor <= 0)
        {
            throw new ArgumentOutOfRangeException(nameof(factor), factor, "A pace must be a positive number.");
        }

        return travel switch
        {
            _ when factor == 1 => travel,
            StraightLineTravel line => line with { SpeedKmh = line.SpeedKmh / factor },
            _ => new SlowedTravel(travel, factor),
        };
    }

    /// <summary>The rider with the direct leg and the solo fare of this model. A batch needs all its riders on one.</summary>
    public static Rider Retimed(this Rider rider, ITravelModel travel, Tariff tariff)
    {
        var direct = travel.Between(rider.Pickup, rider.Dropoff);
        return rider with { Direct = direct, SoloFare = tariff.SoloFare(direct) };
    }

    /// <summary>The roads that a model drives on, or null when it has none.</summary>
    public static RoadTravel? Roads(this ITravelModel travel) => RoadTravel.Under(travel);
}
