using RideGrains.Core.Travel;

namespace RideGrains.Dispatch.Rides;

/// <summary>Something that happened to a ride off its usual course.</summary>
/// <param name="Event">One of <see cref="HistoryEvents"/>.</param>
public sealed record HistoryEntry(DateTimeOffset Time, string Event)
{
    /// <summary>The cab that the event is about.</summary>
    public string? Cab { get; init; }

    /// <summary>The name of the operator's key.</summary>
    public string? By { get; init; }

    public string? Note { get; init; }

    public GeoPoint? Position { get; init; }

    public long? FareCents { get; init; }

    public long? DriverPayCents { get; init; }
}

/// <summary>The words of a ride's history. Clients and stored records use them, so they never change.</summary>
public static class HistoryEvents
{
    public const string CabSignedOff = "cab_signed_off";
    public const string CabSilent = "cab_silent";
    public const string CabDeclined = "cab_declined";

    /// <summary>The driver's shift turned out to end before the ride would.</summary>
    public const string CabShiftEnds = "cab_shift_ends";

    /// <summary>The cab was so far past the pickup deadline that it lost the ride.</summary>
    public const string CabOverdue = "cab_overdue";

    public const string Breakdown = "breakdown";

    /// <summary>A zone gave the ride to a cab that comes clearly sooner.</summary>
    public const string Moved = "moved";

    /// <summary>A zone gave the ride to a cab that it suits better, on the same terms.</summary>
    public const string Reinserted = "reinserted";

    /// <summary>A cab that had lost the ride turned out to have the rider aboard.</summary>
    public const string PickupReportedLate = "pickup_reported_late";

    /// <summary>As <see cref="PickupReportedLate"/>, for a ride that had ended unserved.</summary>
    public const string Reopened = "reopened";

    public const string DropoffElsewhere = "dropoff_elsewhere";
    public const string Reassigned = "reassigned";
    public const string Aborted = "aborted";
    public const string Adjusted = "adjusted";
    public const string Erased = "erased";
}
