using RideGrains.Contracts;
using RideGrains.Core.Matching;
using RideGrains.Core.Pricing;
using RideGrains.Dispatch.Cabs;
using RideGrains.Dispatch.Rides;
using RideGrains.Dispatch.Rounds;
using RideGrains.Dispatch.Service;
using RideGrains.Dispatch.Zones;
using RideGrains.Grains.Dashboard;

namespace RideGrains.Grains.Zones;

[GenerateSerializer, Alias("ticket-state")]
public enum TicketState
{
    Closed,
    Open,
}

/// <summary>
/// The side of a zone that rides, cabs and neighbours use. These calls interleave with a round and wait for no other grain, which
/// is why no call cycle can form.
/// </summary>
[Alias("ridegrains.internal-zone")]
public interface IInternalZoneGrain : IGrainWithStringKey
{
    /// <summary>Durably adds a rider to the pool at the present θ, unless the pool is full.</summary>
    [Alias("enqueue")]
    Task<Result<Booking>> Enqueue(Rider rider, string? note, Tariff? tariff, Walks? walks);

    /// <summary>Durably gives a ride that exists already one more ticket.</summary>
    [Alias("open-ticket")]
    Task<Ticket> OpenTicket(string ride);

    /// <summary>Durably notes a cab to look at when the retention is over. Gives the time of the journal's page.</summary>
    [Alias("journal-cab")]
    Task<DateTimeOffset> JournalCab(string cab);

    /// <summary>Takes a ride's status, and says how its ticket stood before.</summary>
    [Alias("observe")]
    Task<TicketState> Observe(RideStatusUpdate status);

    /// <param name="dueAt">When the cab wants to be woken; null for never.</param>
    [Alias("track")]
    Task Track(CabPlan plan, DateTimeOffset? dueAt);

    [Alias("forget")]
    Task Forget(string cab);

    [Alias("snapshot")]
    Task<ZoneSnapshot> Snapshot();

    /// <summary>What <see cref="Snapshot"/> shows, for a caller on another silo.</summary>
    [Alias("changes-since")]
    Task<ZoneChanges> ChangesSince(CabListMark known);

    /// <summary>The θ that a booking would get, in degrees.</summary>
    [Alias("theta")]
    Task<double> Theta();

    /// <inheritdoc cref="DashboardStates"/>
    [Alias("get-state")]
    Task<System.Text.Json.JsonElement> GetState();
}
