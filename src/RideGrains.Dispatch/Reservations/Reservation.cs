namespace RideGrains.Dispatch.Reservations;

/// <summary>What a ride that is booked ahead is promised: a window for its pickup. Its wait counts from the opening.</summary>
public sealed record Reservation(DateTimeOffset OpensAt, DateTimeOffset ClosesAt)
{
    /// <summary>The latest drop-off, when that is what the rider asked for.</summary>
    public DateTimeOffset? ArriveBy { get; init; }

    /// <summary>True when it was booked on an earlier day than that of its travel, and so under that day's θ.</summary>
    public bool IsFromEarlierDay { get; init; }

    /// <summary>True when, at its call-up, reservations took most of the fleet at its time.</summary>
    public bool IsInRush { get; init; }

    /// <summary>True once its zone has found no cab that could come in time.</summary>
    public bool LacksCab { get; init; }

    /// <summary>When it leaves the day's list for the pool of its zone.</summary>
    public DateTimeOffset CallUpAt(DispatchRules rules)
    {
        // A cab that appears on demand needs no notice.
        var leadSeconds = rules.Fleet ? rules.ReservationLeadSeconds : 0;
        return OpensAt.AddSeconds(-leadSeconds - rules.RoundSeconds);
    }

    internal Reservation Shifted(TimeSpan by) =>
        this with
        {
            OpensAt = OpensAt + by,
            ClosesAt = ClosesAt + by,
            ArriveBy = ArriveBy + by,
        };
}
