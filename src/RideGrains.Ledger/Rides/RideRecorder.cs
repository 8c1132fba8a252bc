using RideGrains.Dispatch.Ledger;
using RideGrains.Ledger.Sql;
using RideGrains.Ledger.Webhooks;

namespace RideGrains.Ledger.Rides;

/// <summary>A row, and the one that it replaces; null for a new ride.</summary>
internal sealed record RowChange(LedgerRow? Before, LedgerRow After);

/// <summary>Changes the table of rides. Each change queues its webhook events in the same transaction.</summary>
public sealed class RideRecorder(LedgerDatabase database, TimeProvider realTime)
{
    internal const int RowsAtOnce = 256;

    /// <inheritdoc cref="ILedgerWriter.Write"/>
    public async Task Write(IEnumerable<LedgerRow> rows)
    {
        // All writers lock rows in one order, so none waits for another that waits for it.
        var ordered = rows.OrderBy(row => row.Id, StringComparer.Ordinal).ThenBy(row => (row.BookedAt, row.Revision));
        foreach (var chunk in ordered.Chunk(RowsAtOnce))
        {
            await database.Write(session => Write(session, chunk));
        }
    }

    /// <summary>Erases every finished ride that has had this id, and gives their number.</summary>
    public async Task<int> Erase(string id)
    {
        var finished = (await database.Query($"{RideTable.Select} WHERE id = $1", RideTable.Read, id)).FindAll(row =>
            row.IsFinished
        );
        await Write(finished.Where(row => !row.IsErased).Select(row => row.Erased() with { Revision = row.Revision + 1 }));
        return finished.Count;
    }

    /// <summary>Deletes the rides of earlier days, a few at a time so that other writers get their turn.</summary>
    public async Task DeleteBefore(DateOnly day, CancellationToken cancellation)
    {
        const string Sql = """
            DELETE FROM rides WHERE (id, booked_at) IN
                (SELECT id, booked_at FROM rides WHERE date < $1 ORDER BY date, booked_at, id LIMIT 1000)
            """;
        while (await database.Execute(Sql, day) > 0)
        {
            cancellation.ThrowIfCancellationRequested();
        }
    }

    private async Task<int> Write(SqlSession session, LedgerRow[] rows)
    {
        object?[] ids = [.. rows.Select(row => row.Id).Distinct()];
        var sql = $"{RideTable.Select} WHERE id IN ({SqlSession.Placeholders(ids.Length)})";
        var latest = (await session.Query(sql, RideTable.Read, ids)).ToDictionary(row => (row.Id, row.BookedAt));

        List<RowChange> changes = [];
        foreach (var row in rows)
        {
            var before = latest.GetValueOrDefault((row.Id, row.BookedAt));
            if (before is null || before.Revision < row.Revision)
            {
                changes.Add(new RowChange(before, row));
                latest[(row.Id, row.BookedAt)] = row;
            }
        }

        // Another silo may have written a row since it was read. Then that one has queued the event.
        var counts = await session.ExecuteEach(RideTable.Upsert, changes.ConvertAll(change => RideTable.ValuesOf(change.After)));
        List<RowChange> written = [.. changes.Where((_, index) => counts[index] > 0)];
        await DeleteSuperseded(session, latest.Values);
        await Outbox.Add(session, written, realTime.GetUtcNow());
        return written.Count;
    }

    /// <summary>A booking that was stored too late for its zone is booked anew by its retry, under a later time.</summary>
    private static async Task DeleteSuperseded(SqlSession session, IEnumerable<LedgerRow> rows)
    {
        var earlier = rows.GroupBy(row => row.Id).SelectMany(sameId => sameId.OrderBy(row => row.BookedAt).SkipLast(1));
        List<object?[]> keys = [.. earlier.Where(row => !row.IsFinished).Select(row => new object?[] { row.Id, row.BookedAt })];
        await session.ExecuteEach("DELETE FROM rides WHERE id = $1 AND booked_at = $2", keys);
    }
}
