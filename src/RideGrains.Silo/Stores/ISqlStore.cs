using System.Data.Common;

namespace RideGrains.Silo.Stores;

/// <summary>
/// A database with the tables <c>state</c> and <c>reminders</c>. Parameters are $1, $2, …. Reads see every acknowledged write,
/// and writes end once they are durable.
/// </summary>
internal interface ISqlStore
{
    /// <summary>Null when there is no such record.</summary>
    Task<StateRow?> ReadState(StateKey key);

    /// <summary>False when the record is not as the change expects.</summary>
    Task<bool> TryChangeState(StateChange change);

    Task<List<T>> Query<T>(string sql, Func<DbDataReader, T> read, params object[] values);

    /// <summary>Gives the number of rows changed.</summary>
    Task<int> Execute(string sql, params object[] values);
}

/// <summary>Names one record of one grain.</summary>
public readonly record struct StateKey(string Grain, string Name);

internal sealed record StateRow(string ETag, byte[] Data);

/// <param name="ExpectedETag">Null when there must be no record yet.</param>
/// <param name="Replacement">Null to delete the record.</param>
internal sealed record StateChange(StateKey Key, string? ExpectedETag, StateRow? Replacement);

internal static class ETags
{
    /// <summary>Never the same twice, so a writer from before a delete cannot pass for a current one.</summary>
    public static string New() => Random.Shared.GetHexString(16);
}
