using RideGrains.Simulation.Replay;

namespace RideGrains.Simulation.Planning;

/// <summary>How one size of fleet did, summed over the seeds.</summary>
public sealed record FleetTrial(int Cabs, long Requests, IReadOnlyDictionary<string, long> RejectedByReason)
{
    /// <summary>The refusals that follow from the request and the rules, however many cabs there are.</summary>
    private static readonly string[] ReasonsBeyondFleet =
    [
        "too_many_seats",
        "too_soon",
        "too_far_ahead",
        "outside_area",
        "outside_hours",
        "no_stop_nearby",
    ];

    public long Rejected => RejectedByReason.Values.Sum();

    public double ServedShare => (double)(Requests - Rejected) / Requests;

    /// <summary>The trial as it would be if no rider lacked a cab.</summary>
    public FleetTrial AtBest() =>
        this with
        {
            RejectedByReason = RejectedByReason.Where(reason => ReasonsBeyondFleet.Contains(reason.Key)).ToDictionary(),
        };

    /// <param name="replays">One for each seed.</param>
    public static FleetTrial Of(IReadOnlyList<ReplayResult> replays)
    {
        var counts = replays.SelectMany(replay => replay.RejectedByReason);
        var byReason = counts.AggregateBy(count => count.Key, 0L, (sum, count) => sum + count.Value);
        return new FleetTrial((int)replays[0].Cabs, replays.Sum(replay => replay.Requests), byReason.ToDictionary());
    }
}
