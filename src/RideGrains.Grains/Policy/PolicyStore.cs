using System.Globalization;
using Orleans.Storage;
using RideGrains.Dispatch.Learning;
using RideGrains.Grains.Storage;

namespace RideGrains.Grains.Policy;

/// <summary>The policy's state, and an archive with one record for each day that stays for ever.</summary>
internal sealed class PolicyStore(IGrainStorage storage, GrainId grain)
{
    private readonly Stored<PolicyState> _state = new(storage, grain, "policy");

    public ValueTask<PolicyState?> Load() => _state.Load();

    /// <summary>
    /// Commits a state unless it is the loaded one. A book leaves the state only once the archive has it, so a failure
    /// between the two writes loses nothing and counts nothing twice.
    /// </summary>
    public async ValueTask<PolicyState> Save(PolicyState next)
    {
        var current = await Load();
        if (ReferenceEquals(current, next))
        {
            return next;
        }

        if (current?.Unfiled is { } book && book.Day != next.Unfiled?.Day)
        {
            var record = Archived(book.Day);
            await record.Load();

            // Only the activation that holds the latest state may archive from it; a stale one fails here.
            await _state.Save(current);
            await record.Save(book);
        }

        return await _state.Save(next);
    }

    /// <summary>The book of a day other than the open one, or null.</summary>
    public async ValueTask<DayBook?> Find(DateOnly day) =>
        (await Load())?.Unfiled is { } book && book.Day == day ? book : await Archived(day).Load();

    private Stored<DayBook> Archived(DateOnly day) =>
        new(storage, grain, string.Create(CultureInfo.InvariantCulture, $"policy-day-{day:yyyy-MM-dd}"));
}
