using RideGrains.Dispatch.Cabs;

namespace RideGrains.Grains.Cabs;

/// <summary>
/// Deletes a cab that has left. A cab with no driver goes with its last ride. Any other puts itself into a zone's journal, and
/// is looked at when that page expires.
/// </summary>
internal sealed class CabExpiry(GrainServices services, CabStore store, FleetListing listing)
{
    /// <summary>False when the cab should be in a journal and could not be put there.</summary>
    public async ValueTask<bool> EnsureJournalled()
    {
        var record = await store.Load();
        if (record is null || record.JournalledAt is not null || !NeedsJournal(record))
        {
            return true;
        }

        var call = services.ZoneAt(record.Plan.Anchor.Place).JournalCab(store.Id);
        if (!await services.Calls.Succeeds(call))
        {
            return false;
        }

        await store.SaveJournalled(record, await call);
        return true;
    }

    /// <summary>Deletes the cab if it has left and owes no ride an update. Otherwise it arranges the next look.</summary>
    /// <param name="pageWrittenAt">The time of the journal page that named the cab; null when a ride did.</param>
    public async Task DeleteIfGone(DateTimeOffset? pageWrittenAt)
    {
        if (await store.Load() is not { } record)
        {
            return;
        }

        if (IsGone(record.Plan) && !store.Undelivered(record).Any())
        {
            await listing.Remove(record.Plan);
            await store.Delete();
        }
        else if (record.JournalledAt <= pageWrittenAt && NeedsJournal(record))
        {
            var journalledAt = await services.ZoneAt(record.Plan.Anchor.Place).JournalCab(store.Id);
            await store.SaveJournalled(record, journalledAt);
        }
    }

    private bool NeedsJournal(CabRecord record)
    {
        var plan = record.Plan;
        if (plan.HasDriver())
        {
            return !plan.OnDuty || services.City.Dispatch.SilenceSeconds is not null;
        }

        // A ride that has gone to another cab no longer knows of this one.
        return plan.Stops.Length == 0 && record.PastRides.All(past => past.Ending == RideEnding.Released);
    }

    private bool IsGone(CabPlan plan)
    {
        if (plan.Stops.Length > 0)
        {
            return false;
        }

        return !plan.HasDriver() || (!plan.OnDuty && plan.HeardAt + services.Settings.Retention <= services.Now);
    }
}
