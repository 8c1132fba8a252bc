using RideGrains.Core.Travel;

namespace RideGrains.Data.Fitting;

/// <summary>A trip that was driven, with its ends snapped to the map and the time that it took.</summary>
public readonly record struct PastTrip(DateTimeOffset Start, Place Pickup, Place Dropoff, double Seconds);
