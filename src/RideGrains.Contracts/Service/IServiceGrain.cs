namespace RideGrains.Contracts;

/// <summary>Describes the service to the public: nothing here tells of a ride or of one cab. Use the key 0.</summary>
[Alias("ridegrains.service")]
internal interface IServiceGrain : IGrainWithIntegerKey
{
    [Alias("map")]
    Task<ServiceMap> Map();

    [Alias("terms")]
    Task<ServiceTerms> Terms();

    /// <summary>About how long a rider who books now would wait, in seconds. Null when no pickup can be expected.</summary>
    [Alias("wait")]
    Task<int?> ExpectedWait(Position pickup, Position? dropoff);
}

/// <summary>The service areas and fixed stops; none of either in a service without them.</summary>
[GenerateSerializer, Immutable, Alias("service-map")]
internal sealed record ServiceMap(AreaView[] Areas, FixedStopView[] Stops);

/// <param name="Polygons">For each its outer ring, anticlockwise, and then those of its holes.</param>
[GenerateSerializer, Immutable, Alias("area-view")]
internal sealed record AreaView(string Id, string Name, Position[][][] Polygons);

[GenerateSerializer, Immutable, Alias("fixed-stop-view")]
internal sealed record FixedStopView(string Name, Position Position);

/// <summary>When the service runs in the year ahead, with what, and how it is booked.</summary>
/// <param name="Days">From yesterday on, since yesterday's night may not be over.</param>
/// <param name="HoursByArea">In order of opening. They may overlap.</param>
/// <param name="MaxWalkMetres">Null without fixed stops.</param>
[GenerateSerializer, Immutable, Alias("service-terms")]
internal sealed record ServiceTerms(
    ServiceDay[] Days,
    Dictionary<string, Period[]> HoursByArea,
    CabType[] Cabs,
    double MaxDaysAhead,
    double? MaxWalkMetres
);

[GenerateSerializer, Immutable, Alias("service-day")]
internal sealed record ServiceDay(DateOnly Date, DateTimeOffset Noon);

[GenerateSerializer, Immutable, Alias("period")]
internal sealed record Period(DateTimeOffset Start, DateTimeOffset End);

[GenerateSerializer, Immutable, Alias("cab-type")]
internal sealed record CabType(int Seats, int Wheelchairs);
