using RideGrains.Dispatch;

namespace RideGrains.Simulation.Replay;

/// <summary>One calendar day of a replay, as the policy grain has it.</summary>
public sealed record ReplayDay(DateOnly Date, double Theta, long Requests, long Served, decimal Profit);

/// <summary>The figures of a replay. The property names are the fields of <c>replay --json</c>.</summary>
public record ReplayResult
{
    /// <summary>Usable rows: each is served or rejected.</summary>
    public required long Requests { get; init; }

    public IReadOnlyDictionary<string, int> Skipped { get; init; } = new Dictionary<string, int>();

    public required long Served { get; init; }

    public required double ServedShare { get; init; }

    public required long Rejected { get; init; }

    public required IReadOnlyDictionary<string, long> RejectedByReason { get; init; }

    public required Currency Currency { get; init; }

    public required decimal Fares { get; init; }

    public required decimal DriverPay { get; init; }

    public required decimal Profit { get; init; }

    /// <summary>Zones that had a request.</summary>
    public required int Zones { get; init; }

    /// <summary>The size of the fleet, or else the number of cabs that appeared.</summary>
    public required long Cabs { get; init; }

    /// <summary>False when a cab appeared for each run, so that <see cref="Cabs"/> counts runs and is no fleet's size.</summary>
    public required bool HasFleet { get; init; }

    public required double MeanWaitSeconds { get; init; }

    public required double P95WaitSeconds { get; init; }

    /// <summary>Extra distance, as a share of the direct trip.</summary>
    public required double MeanDetour { get; init; }

    /// <summary>Served rides that had company.</summary>
    public required double SharedShare { get; init; }

    /// <summary>Seats taken, averaged over the distance driven with anyone aboard.</summary>
    public required double MeanOccupancy { get; init; }

    public required double VehicleKm { get; init; }

    public required double EmptyKm { get; init; }

    /// <summary>The served riders' direct distances less <see cref="VehicleKm"/>.</summary>
    public required double SavedKm { get; init; }

    /// <summary>Served rides picked up within a minute of their wait limit. Null, like the next four, with none served.</summary>
    public required double? WaitKept { get; init; }

    /// <summary>Served rides that ended within a minute of their ride limit.</summary>
    public required double? RideTimeKept { get; init; }

    public required double? BothKept { get; init; }

    /// <summary>The mean time between a rider's first ETA and the stop, early or late.</summary>
    public required double? PickupEtaErrorSeconds { get; init; }

    /// <inheritdoc cref="PickupEtaErrorSeconds"/>
    public required double? DropoffEtaErrorSeconds { get; init; }

    /// <summary>The city's pace as the dispatcher had learnt it by the last request.</summary>
    public double Pace { get; init; } = 1;

    public required IReadOnlyList<ReplayDay> Days { get; init; }

    /// <summary>Real time, without reading files or building travel tables.</summary>
    public required double Seconds { get; init; }
}
