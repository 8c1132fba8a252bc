using RideGrains.Core.Matching;
using RideGrains.Data.Tables;

namespace RideGrains.Data.Trips;

/// <summary>A trip, and the row that it came from.</summary>
/// <param name="Seconds">How long it took, when <see cref="TripOptions.ReadsDurations"/>. Sorting drops it.</param>
public readonly record struct TripRow(Trip Trip, RowOrigin Origin, double? Seconds = null);
