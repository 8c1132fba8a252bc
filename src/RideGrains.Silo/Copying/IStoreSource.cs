using RideGrains.Silo.Stores;

namespace RideGrains.Silo.Copying;

/// <summary>A store that no silo is using, opened only to be read.</summary>
public interface IStoreSource : IDisposable
{
    /// <summary>Every record once, as it is stored.</summary>
    IAsyncEnumerable<StateRecord> Records();

    Task<IList<ReminderEntry>> Reminders();

    /// <summary>Whether no silo has started on the store since it was opened.</summary>
    Task<bool> IsStillStopped();
}

public sealed record StateRecord(StateKey Key, byte[] Data);
