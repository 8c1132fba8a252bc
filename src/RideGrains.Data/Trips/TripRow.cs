using RideGrains.Core.Matching;
using RideGrains.Data.Tables;

namespace RideGrains.Data.Trips;

/// <summary>A trip, and the row that it came from.</summary>
public readonly record struct TripRow(Trip Trip, RowOrigin Origin);
