namespace RideGrains.Core.Matching;

/// <summary>Why no cab could ever serve a trip. Output shows these in snake case, such as <c>off_network</c>.</summary>
public enum TripFault
{
    None,

    /// <summary>An end is too far from every road.</summary>
    OffNetwork,

    /// <summary>No road leads from the pickup to the drop-off.</summary>
    Unreachable,

    /// <summary>Both ends are the same place.</summary>
    ZeroLength,

    /// <summary>The party is larger than a cab.</summary>
    TooManySeats,
}
