using RideGrains.Dispatch.Cabs;
using RideGrains.Dispatch.Rides;
using RideGrains.Grains.Storage;

namespace RideGrains.Grains.Cabs;

/// <summary>
/// Keeps a cab's record, and remembers which updates its rides have. That is only in memory, so a new activation sends
/// everything again.
/// </summary>
internal sealed class CabStore(GrainServices services, GrainId grain)
{
    private readonly StoredRecord<CabRecord> _record = services.Record<CabRecord>(grain, "cab");
    private readonly Dictionary<(string Ride, int Claim), PassengerUpdate> _delivered = [];

    public string Id { get; } = grain.Key.ToString();

    /// <summary>Null for an unknown cab.</summary>
    public ValueTask<CabRecord?> Load() => _record.Load();

    /// <inheritdoc cref="Load"/>
    public async ValueTask<CabPlan?> LoadPlan() => (await Load())?.Plan;

    public Task<CabPlan> Save(CabPlan plan) => Save(new PlanChange(plan, []));

    public async Task<CabPlan> Save(PlanChange change)
    {
        var now = services.Now;
        var before = await Load();
        var after = before?.After(change, Undelivered(before)) ?? new CabRecord(change.Plan with { Revision = 1 });

        // Before the write, which can throw after it took effect. A gateway's read of the cab waits for this call to end.
        if (before is null || DiffersForDriver(before.Plan, after.Plan))
        {
            services.CabChanges.Note(Id);
        }

        var reading = LegTimer.Read(services.City, before?.LegTimer, before?.Plan ?? after.Plan, after.Plan);
        await _record.Save(after with { LegTimer = reading.Timer });
        services.Roads.Add(reading.Stretches);

        foreach (var key in _delivered.Keys.Where(key => after.Plan.Find(key.Ride)?.ClaimNumber != key.Claim))
        {
            _delivered.Remove(key);
        }

        if (after.Plan.HasDriver() && after.Plan.OnDuty != (before?.Plan.OnDuty ?? false))
        {
            var isSilent = (now - after.Plan.HeardAt)?.TotalSeconds >= services.City.Dispatch.SilenceSeconds;
            services.Announce(listener => listener.DutyChanged(new DutyChange(Id, after.Plan.OnDuty, isSilent)));
        }

        return after.Plan;
    }

    public Task SaveJournalled(CabRecord record, DateTimeOffset at) => _record.Save(record with { JournalledAt = at });

    public Task Delete()
    {
        services.CabChanges.Note(Id);
        return _record.Delete();
    }

    /// <summary>The final updates that their rides have yet to get.</summary>
    public IEnumerable<PassengerUpdate> Undelivered(CabRecord record) => record.FinalUpdates.Where(IsUndelivered);

    public bool IsUndelivered(PassengerUpdate update) =>
        update.DiffersFrom(_delivered.GetValueOrDefault((update.Ride, update.Claim.Number)));

    public void NoteDelivered(PassengerUpdate update) => _delivered[(update.Ride, update.Claim.Number)] = update;

    public void NoteUndelivered(string ride, Claim claim) => _delivered.Remove((ride, claim.Number));

    private static bool DiffersForDriver(CabPlan before, CabPlan after) =>
        before.Version != after.Version
        || before.IsInService() != after.IsInService()
        || before.Size() != after.Size()
        || before.ShiftEndsAt != after.ShiftEndsAt;
}
