using System.Globalization;
using RideGrains.Dispatch.Learning;
using RideGrains.Grains.Storage;

namespace RideGrains.Grains.Policy;

/// <summary>The policy's state, and an archive with one record for each day that stays for ever.</summary>
internal sealed class PolicyStore(GrainServices services, GrainId grain)
{
    private readonly StoredRecord<PolicyState> _state = services.Record<PolicyState>(grain, "policy");

    public ValueTask<PolicyState?> Load() => _state.Load();

    /// <summary>
    /// Commits a state unless it is the loaded one. A day leaves the state only once the archive has it, so a failure between
    /// the two writes loses nothing and counts nothing twice.
    /// </summary>
    public async ValueTask<PolicyState> Save(PolicyState next)
    {
        var current = await Load();
        if (ReferenceEquals(current, next))
        {
            return next;
        }

        if (current?.Unarchived is { } leaving && leaving.Day != next.Unarchived?.Day)
        {
            var archived = Archived(leaving.Day);
            await archived.Load();

            // Only the activation that holds the latest state may archive from it; a stale one fails here.
            await _state.Save(current);
            await archived.Save(leaving);
        }

        await _state.Save(next);
        Announce(current?.Today, next);
        return next;
    }

    /// <summary>The results of a day other than the open one, or null.</summary>
    public async ValueTask<DayResults?> Find(DateOnly day)
    {
        var unarchived = (await Load())?.Unarchived;
        return unarchived?.Day == day ? unarchived : await Archived(day).Load();
    }

    private void Announce(DayResults? todayBefore, PolicyState next)
    {
        var isNewDay = todayBefore?.Day != next.Today.Day;
        if (isNewDay && next.Unarchived is { } closed)
        {
            services.Announce(listener => listener.DayClosed(closed));
        }

        if (isNewDay || todayBefore?.Reason != next.Today.Reason)
        {
            services.Announce(listener => listener.ThetaChosen(next.Today));
        }
    }

    private StoredRecord<DayResults> Archived(DateOnly day) =>
        services.Record<DayResults>(grain, string.Create(CultureInfo.InvariantCulture, $"policy-day-{day:yyyy-MM-dd}"));
}
