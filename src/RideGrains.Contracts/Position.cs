namespace RideGrains.Contracts;

/// <summary>A position in WGS 84 degrees.</summary>
/// <param name="Lat">Latitude, from -90 to 90.</param>
/// <param name="Lon">Longitude, from -180 to 180.</param>
[GenerateSerializer, Immutable, Alias("position")]
public sealed record Position([property: Id(0)] double Lat, [property: Id(1)] double Lon);
