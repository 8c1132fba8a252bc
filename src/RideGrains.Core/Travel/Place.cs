namespace RideGrains.Core.Travel;

/// <summary>A point at which a cab can stop, as <see cref="ITravelModel.Snap"/> gives it.</summary>
/// <param name="Node">Its index in the road network, or -1 without one. The point decides when the two disagree.</param>
public readonly record struct Place(GeoPoint Point, int Node = -1);
