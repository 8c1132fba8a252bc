using RideGrains.Dispatch.Cabs;
using RideGrains.Dispatch.Rides;
using RideGrains.Grains.Rides;

namespace RideGrains.Grains.Cabs;

/// <summary>Keeps a cab's rides and its zone in step with its plan. A change is stored first and published afterwards.</summary>
internal sealed class CabPublisher(GrainServices services, CabStore store, CabExpiry expiry)
{
    /// <summary>The zone that the cab last reported to.</summary>
    private string? _zone;

    private enum Delivery
    {
        Delivered,
        Unanswered,

        /// <summary>The ride is in the plan, but says that it is no longer this cab's.</summary>
        RideIsGone,
    }

    /// <summary>Call before the first change, which may move the cab out of the zone that still has it.</summary>
    public void NoteStoredPlan(CabPlan? plan) => _zone ??= plan is null ? null : ZoneOf(plan);

    /// <summary>
    /// Sends the rides what is new to them, drops those that are no longer this cab's, and reports to the zone.
    /// </summary>
    /// <param name="caller">A zone that believes that the cab is in it.</param>
    public async Task Publish(string? caller = null)
    {
        var isDelivered = await DeliverUpdates();
        var isJournalled = await expiry.EnsureJournalled();
        var plan = await store.LoadPlan();

        string? zone = null;
        if (plan is not null)
        {
            // Whatever is left undone, the cab asks to be woken at once to try it again.
            var dueAt = isDelivered && isJournalled ? DueAt(plan) : services.Now;
            zone = plan.IsAvailable() || dueAt is not null ? ZoneOf(plan) : null;
            if (zone is not null && !await services.Calls.Succeeds(services.Zone(zone).Track(plan, dueAt)))
            {
                // The zone that the cab has left keeps waking it until the new one has it.
                return;
            }
        }

        await Leave(_zone, unless: zone);
        await Leave(caller == _zone ? null : caller, unless: zone);
        _zone = zone;
    }

    /// <summary>Whether every ride has answered.</summary>
    public async Task<bool> DeliverUpdates()
    {
        while (await store.Load() is { } record)
        {
            var forPassengers = PassengerUpdates.ForPassengers(services.City, record.Plan).Where(store.IsUndelivered);
            PassengerUpdate[] updates = [.. store.Undelivered(record), .. forPassengers];
            var calls = Array.ConvertAll(updates, update => services.Ride(update.Ride).Update(update));
            await services.Calls.Attempt(Task.WhenAll(calls));
            Delivery[] deliveries = [.. updates.Zip(calls, NoteAnswer)];
            if (!deliveries.Contains(Delivery.RideIsGone))
            {
                return !deliveries.Contains(Delivery.Unanswered);
            }

            var gone = updates.Where((_, index) => deliveries[index] == Delivery.RideIsGone).Select(update => update.Ride);
            await store.Save(Releases.Without(services.City, record.Plan, [.. gone], services.Now));
        }

        return true;
    }

    private Delivery NoteAnswer(PassengerUpdate update, Task<UpdateAnswer> call)
    {
        if (!call.IsCompletedSuccessfully)
        {
            return Delivery.Unanswered;
        }

        if (call.Result == UpdateAnswer.NotYours && update.IsInPlan())
        {
            store.NoteUndelivered(update.Ride, update.Claim);
            return Delivery.RideIsGone;
        }

        store.NoteDelivered(update);
        return Delivery.Delivered;
    }

    private DateTimeOffset? DueAt(CabPlan plan) =>
        plan.HasDriver()
            ? new DriverDeadlines(services.City, services.Uptime.ListeningSince).Next(plan)
            : plan.NextStopAt(services.City);

    private Task Leave(string? zone, string? unless) =>
        zone is null || zone == unless ? Task.CompletedTask : services.Calls.Attempt(services.Zone(zone).Forget(store.Id));

    private string ZoneOf(CabPlan plan) => services.City.Zones.ZoneOf(plan.At(services.Now, services.City).Anchor.Place.Point);
}
