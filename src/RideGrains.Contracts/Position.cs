namespace RideGrains.Contracts;

/// <summary>A position in WGS 84 degrees.</summary>
[GenerateSerializer, Immutable, Alias("position")]
public sealed record Position([property: Id(0)] double Lat, [property: Id(1)] double Lon);
