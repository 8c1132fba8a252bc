using RideGrains.Core.Matching;
using RideGrains.Dispatch.Cabs;
using RideGrains.Dispatch.Rides;
using RideGrains.Grains.Storage;

namespace RideGrains.Grains.Cabs;

/// <summary>
/// Keeps a cab's plan, and keeps its rides and its zone in step with it. A change is stored first and told afterwards. What has
/// been told is only remembered in memory, so a new activation tells everything again.
/// </summary>
internal sealed class CabStore(Dispatcher dispatcher, GrainId grain)
{
    private const int RememberedStops = 8;

    private readonly Stored<CabRecord> _store = dispatcher.Record<CabRecord>(grain, "cab");
    private readonly Dictionary<string, Notice> _told = [];
    private string? _zone;

    public async ValueTask<CabPlan?> Load()
    {
        var plan = (await _store.Load())?.Plan;
        _zone ??= plan is null ? null : ZoneOf(plan);
        return plan;
    }

    public async ValueTask<bool> HasDone(Stop stop) => (await _store.Load())?.Done.Contains(stop) == true;

    /// <summary>Whether a ride that has left the plan has yet to hear how it ended.</summary>
    public async ValueTask<bool> Owes(string ride) => Undelivered(await _store.Load()).Any(notice => notice.Ride == ride);

    /// <param name="farewells">For rides that this change takes off the plan.</param>
    /// <param name="done">The driver's confirmation that did so.</param>
    public async Task<CabPlan> Save(CabPlan plan, Notice[]? farewells = null, Stop? done = null)
    {
        var old = await _store.Load();
        var stops = old?.Done ?? [];
        var record = new CabRecord(
            plan with
            {
                Revision = (old?.Plan.Revision ?? 0) + 1,
            },
            [.. Undelivered(old), .. farewells ?? []],
            done is { } stop && plan.HasDriver() ? [.. stops.TakeLast(RememberedStops - 1), stop] : stops
        );
        await _store.Save(record);
        foreach (var ride in _told.Keys.Where(ride => plan.Find(ride) is null))
        {
            _told.Remove(ride);
        }

        return record.Plan;
    }

    /// <summary>Deletes the cab unless a ride has yet to hear from it.</summary>
    public async Task<bool> TryDelete()
    {
        await Deliver();
        if (Undelivered(await _store.Load()).Any())
        {
            return false;
        }

        await _store.Delete();
        return true;
    }

    /// <summary>Notes that a ride has a notice, or with null that it must be told again.</summary>
    public void Remember(string ride, Notice? notice)
    {
        _told.Remove(ride);
        if (notice is not null)
        {
            _told[ride] = notice;
        }
    }

    /// <summary>Tells the rides what is new to them, drops those that are no longer this cab's, and reports to the zone.</summary>
    /// <param name="caller">A zone that believes that the cab is in it.</param>
    public async Task<CabPlan?> Publish(string? caller = null)
    {
        var delivered = await Deliver();
        var plan = await Load();
        var dueAt =
            plan is null ? null
            : delivered ? Duty.DueAt(dispatcher.City, plan)
            : dispatcher.Now;
        var zone = plan is not null && (plan.IsAvailable() || dueAt is not null) ? ZoneOf(plan) : null;
        if (plan is not null && zone is not null && !await dispatcher.Courier.Try(dispatcher.Zone(zone).Track(plan, dueAt)))
        {
            // The zone that the cab has left keeps waking it until the new one has it.
            return plan;
        }

        foreach (var left in new[] { _zone, caller }.OfType<string>().Distinct().Where(left => left != zone))
        {
            await dispatcher.Courier.Try(dispatcher.Zone(left).Forget(grain.Key.ToString()));
        }

        _zone = zone;
        return plan;
    }

    private async Task<bool> Deliver()
    {
        while (await _store.Load() is { } record)
        {
            var farewells = Undelivered(record).ToList();
            var news = Notices
                .ForPassengers(dispatcher.City, record.Plan)
                .Where(notice => notice.Supersedes(_told.GetValueOrDefault(notice.Ride)))
                .ToList();
            var answers = await Task.WhenAll(farewells.Concat(news).Select(Send));
            var gone = news.Where((_, index) => answers[farewells.Count + index] == false).ToList();
            if (gone.Count == 0)
            {
                return answers.All(answer => answer is not null);
            }

            await Save(
                gone.Aggregate(record.Plan.At(dispatcher.Now, dispatcher.City.Travel), (plan, notice) =>
                    plan.Without(notice.Ride)
                )
            );
        }

        return true;
    }

    /// <summary>Whether the ride is still this cab's; null without an answer.</summary>
    private async Task<bool?> Send(Notice notice)
    {
        var call = dispatcher.Ride(notice.Ride).Tell(notice);
        if (!await dispatcher.Courier.Try(call))
        {
            return null;
        }

        var held = await call;
        Remember(notice.Ride, held || notice.Phase is not (RidePhase.Assigned or RidePhase.Aboard) ? notice : null);
        return held;
    }

    private IEnumerable<Notice> Undelivered(CabRecord? record) =>
        (record?.Farewells ?? []).Where(notice => !_told.TryGetValue(notice.Ride, out var told) || notice.Supersedes(told));

    private string ZoneOf(CabPlan plan) =>
        dispatcher.City.Zones.ZoneOf(plan.At(dispatcher.Now, dispatcher.City.Travel).Anchor.Place.Point);
}
