using RideGrains.Core.Travel;

namespace RideGrains.Dispatch.Cabs;

/// <summary>A point at which a driver says that the cab was, and when.</summary>
public sealed record TimedPoint(GeoPoint Point, DateTimeOffset Time);

/// <summary>The odometer reading at which a cab was last seen to get on, and when.</summary>
public sealed record Progress(double OdometerMetres, DateTimeOffset Time);

/// <summary>What a driver's own messages say of where the cab is, apart from what its plan expects.</summary>
public sealed record Whereabouts
{
    public static Whereabouts Unknown { get; } = new();

    /// <summary>The latest position that was believed.</summary>
    public TimedPoint? LastPosition { get; init; }

    public TimedPoint? LastStop { get; init; }

    /// <summary>
    /// The first of the latest positions that agree with each other but are too far from the last believed one.
    /// </summary>
    public TimedPoint? Doubted { get; init; }

    /// <summary>How many later positions have agreed with <see cref="Doubted"/>.</summary>
    public int Agreements { get; init; }

    /// <summary>True when <see cref="LastPosition"/> is far from every road.</summary>
    public bool IsOffMap { get; init; }

    /// <summary>True once a position has come while the cab was on its way somewhere.</summary>
    public bool ReportsOnTheWay { get; init; }

    public Progress? LastProgress { get; init; }

    /// <summary>The highest odometer reading that the cab may have shown. Its view never shows less.</summary>
    public double HighestOdometerMetres { get; init; }
}
