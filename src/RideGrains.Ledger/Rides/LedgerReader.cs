using System.Data.Common;
using RideGrains.Dispatch;
using RideGrains.Dispatch.Ledger;
using RideGrains.Ledger.Sql;

namespace RideGrains.Ledger.Rides;

/// <summary>The totals of a day's finished rides that were booked up to one moment.</summary>
public sealed record RunningTotals(DateTimeOffset Time, Totals Totals, Currency Currency);

/// <summary>Lists, days and totals from the ledger.</summary>
public sealed class LedgerReader(LedgerDatabase database)
{
    private const int RowsAtOnce = 2000;

    /// <summary>Newest first.</summary>
    public async Task<Page<LedgerRide>> List(RideFilter filter, RideCursor? after, int limit) =>
        ToPage(await Find(filter, RideOrder.NewestFirst, after, limit + 1), limit);

    /// <summary>The flagged rides, newest first, and then the others.</summary>
    public async Task<Page<LedgerRide>> ListFlaggedFirst(RideFilter filter, RideCursor? after, int limit)
    {
        if (filter.Flagged is not null)
        {
            return await List(filter, after, limit);
        }

        var others = filter with { Flagged = false };
        if (after is { IsFlagged: false })
        {
            return await List(others, after, limit);
        }

        var found = await Find(filter with { Flagged = true }, RideOrder.NewestFirst, after, limit + 1);
        found.AddRange(await Find(others, RideOrder.NewestFirst, after: null, limit + 1 - found.Count));
        return ToPage(found, limit);
    }

    /// <summary>The rides of a span of days in order of booking, a few at a time, so that memory and locks stay small.</summary>
    public async IAsyncEnumerable<IReadOnlyList<LedgerRow>> Days(DateOnly first, DateOnly last)
    {
        var after = new RideCursor(first, DateTimeOffset.UnixEpoch.AddYears(-1000), "", IsFlagged: false);
        var select = await RideTable.SelectAtAnySchema(database);
        while (true)
        {
            var query = new RideQuery(new RideFilter(), RideOrder.OldestFirst, after, RowsAtOnce, select);
            var found = await database.Query(query.Sql, RideTable.Read, query.Values);
            var rows = found.FindAll(row => row.Date <= last);
            yield return rows;
            if (rows.Count < RowsAtOnce)
            {
                yield break;
            }

            after = RideCursor.After(rows[^1]);
        }
    }

    /// <summary>One entry for each minute that has a booking of a finished ride.</summary>
    public async Task<List<RunningTotals>> Series(DateOnly day)
    {
        var sql = $"""
            SELECT MAX(booked_at), MAX(utc_offset_minutes),
                COUNT(*) FILTER (WHERE status = 'completed'),
                COUNT(*) FILTER (WHERE status = 'cancelled'),
                COUNT(*) FILTER (WHERE status = 'rejected'),
                COUNT(*) FILTER (WHERE shared),
                CAST(COALESCE(SUM(fare_cents), 0) AS BIGINT),
                CAST(COALESCE(SUM(driver_pay_cents), 0) AS BIGINT),
                CAST(COALESCE(SUM(wait_ms) FILTER (WHERE status = 'completed'), 0) AS BIGINT),
                CAST(COALESCE(SUM(ROUND(detour * 1000000)), 0) AS BIGINT),
                MIN(currency)
            FROM rides WHERE date = $1 AND status IN ('completed', 'cancelled', 'rejected')
            GROUP BY {database.Dialect.MinuteOfBooking} ORDER BY 1
            """;
        List<RunningTotals> series = [];
        var sum = new Totals();
        foreach (var minute in await database.Query(sql, ReadMinute, day))
        {
            sum += minute.Totals;
            series.Add(minute with { Totals = sum });
        }

        return series;
    }

    private static RunningTotals ReadMinute(DbDataReader reader)
    {
        var cells = new RowCells(reader);
        var time = RideTable.ReadCityTime(cells);
        var totals = new Totals
        {
            Served = cells.Next<long>(),
            Cancelled = cells.Next<long>(),
            Rejected = cells.Next<long>(),
            Shared = cells.Next<long>(),
            FareCents = cells.Next<long>(),
            DriverPayCents = cells.Next<long>(),
            WaitMilliseconds = cells.Next<long>(),
            DetourMillionths = cells.Next<long>(),
        };
        return new RunningTotals(time, totals, Currencies.OfStored(cells.NextText()));
    }

    private static Page<LedgerRide> ToPage(List<LedgerRow> found, int limit)
    {
        var page = Page.Of(found, limit, row => RideCursor.After(row).ToText());
        return new Page<LedgerRide>([.. page.Items.Select(LedgerRide.Of)], page.Next);
    }

    private Task<List<LedgerRow>> Find(RideFilter filter, RideOrder order, RideCursor? after, int limit)
    {
        var query = new RideQuery(filter, order, after, limit);
        return database.Query(query.Sql, RideTable.Read, query.Values);
    }
}
