using RideGrains.Core.Travel;

namespace RideGrains.Core.Matching;

/// <summary>One cab of a plan: a single occupied run.</summary>
/// <param name="Riders">In pickup order.</param>
/// <param name="Fares">Unrounded, one for each of <paramref name="Riders"/>.</param>
/// <param name="Profit">Fares less driver pay, unrounded.</param>
public sealed record Route(
    IReadOnlyList<Rider> Riders, IReadOnlyList<Stop> Stops, IReadOnlyList<double> Fares, Leg Driven, double Profit);
