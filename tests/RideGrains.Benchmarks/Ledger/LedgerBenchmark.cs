using System.Data.Common;
using System.Diagnostics;
using Microsoft.Data.Sqlite;
using Npgsql;
using RideGrains.Ledger.Exports;
using RideGrains.Ledger.Rides;
using RideGrains.Ledger.Sql;
using RideGrains.Testing;

namespace RideGrains.Benchmarks.Ledger;

/// <summary>The ledger's queries at 300,000 and 3,000,000 rows. The database makes the rows itself, 30,000 to a day.</summary>
internal static class LedgerBenchmark
{
    private const int RidesPerDay = 30_000;
    private const int Repeats = 200;
    private const int WarmUpPasses = 5;

    private static readonly DateOnly FirstDay = new(2016, 1, 1);

    public static Benchmark Command { get; } = new("ledger", "[postgres]: pages, searches and exports as the ledger grows.", Run);

    private static async Task Run(string[] words)
    {
        using var folder = new ScratchFolder();
        using var postgres = words is ["postgres"] ? await new PostgresServer().Start() : null;
        using LedgerDatabase ledger = postgres is null
            ? await SqliteLedger.Create(folder.Root)
            : new PostgresLedger(postgres.Connection);
        await ledger.Migrate();
        await using DbConnection connection = postgres is null
            ? new SqliteConnection($"Data Source={Path.Combine(folder.Root, SqliteLedger.FileName)};Pooling=false")
            : new NpgsqlConnection(postgres.Connection);
        await connection.OpenAsync();

        var reader = new LedgerReader(ledger);
        Measure.Header(
            "Rows",
            "First page",
            "A page in the middle",
            "By reference",
            "By cab",
            "Flagged first",
            "Export",
            "Its heap"
        );
        var filled = 0;
        foreach (var rows in new[] { 300_000, 3_000_000 })
        {
            await Fill(connection, filled, rows);
            filled = rows;

            // Code that is not yet fully compiled would make the small table look slow.
            for (var pass = 0; pass < WarmUpPasses; pass++)
            {
                await TimeQueries(reader, rows, seed: pass);
            }

            Measure.Row([$"{rows:N0}", .. await TimeQueries(reader, rows, seed: WarmUpPasses), .. await MeasureExport(reader)]);
        }
    }

    /// <summary>Each reference has three rides, and one ride in fifty has a flag.</summary>
    private static async Task Fill(DbConnection connection, int first, int end)
    {
        const string Seconds = "(n / 30000 * 86400 + n % 30000 * 2)";
        var isSqlite = connection is SqliteConnection;
        var time = isSqlite
            ? $"strftime('%Y-%m-%dT%H:%M:%fZ', 1451606400 + {Seconds}, 'unixepoch')"
            : $"to_timestamp(1451606400 + {Seconds})";
        var date = isSqlite ? "date('2016-01-01', (n / 30000) || ' days')" : "DATE '2016-01-01' + n / 30000";
        await using var command = connection.CreateCommand();
        command.CommandTimeout = 0;
        command.CommandText = $"""
            {(isSqlite ? "PRAGMA cache_size = -500000;" : "")}
            WITH RECURSIVE numbers (n) AS (SELECT {first} UNION ALL SELECT n + 1 FROM numbers WHERE n + 1 < {end})
            INSERT INTO rides (id, booked_at, date, utc_offset_minutes, revision, status, cab, zone, reference, flags, pickup_lat,
                pickup_lon, dropoff_lat, dropoff_lon, seats, pool, shared, solo_fare_cents, fare_cents, driver_pay_cents, erased)
            SELECT 'ride-' || n, {time}, {date}, 0, 5, 'completed', 'cab-' || (n % 300), 'zone', 'phone-' || (n / 3),
                CASE WHEN n % 50 = 0 THEN 'late_pickup' ELSE '' END, 40.758, -73.9855, 40.7359, -73.9911, 1, TRUE, FALSE,
                1039, 935, 779, FALSE
            FROM numbers;
            {(isSqlite ? "PRAGMA wal_checkpoint(TRUNCATE)" : "ANALYZE rides")}
            """;
        await command.ExecuteNonQueryAsync();
    }

    private static async Task<string[]> TimeQueries(LedgerReader reader, int rows, int seed)
    {
        var random = new Random(seed);
        var all = new RideFilter();
        return
        [
            await Median(() => reader.List(all, null, 50)),
            await Median(() => reader.List(all, RandomCursor(random, rows), 50)),
            await Median(() => reader.List(new RideFilter { Reference = $"phone-{random.Next(rows / 3)}" }, null, 50)),
            await Median(() => reader.List(new RideFilter { Cab = $"cab-{random.Next(300)}" }, null, 50)),
            await Median(() => reader.ListFlaggedFirst(all, null, 50)),
        ];
    }

    private static RideCursor RandomCursor(Random random, int rows)
    {
        var day = FirstDay.AddDays(random.Next(rows / RidesPerDay));
        var time = new DateTimeOffset(day, TimeOnly.MinValue, TimeSpan.Zero).AddSeconds(random.Next(200, 2 * RidesPerDay));
        return new RideCursor(day, time, "ride", IsFlagged: false);
    }

    private static async Task<string> Median(Func<Task> query)
    {
        List<double> seconds = [];
        for (var run = 0; run < Repeats; run++)
        {
            var started = Stopwatch.GetTimestamp();
            await query();
            seconds.Add(Stopwatch.GetElapsedTime(started).TotalSeconds);
        }

        return Measure.Duration(seconds.Order().ElementAt(Repeats / 2));
    }

    /// <summary>Gives the processor time of an export of all rows as CSV, and the most that was alive on the heap.</summary>
    private static async Task<string[]> MeasureExport(LedgerReader reader)
    {
        var mostAlive = 0L;
        var cpu = Environment.CpuUsage.TotalTime;
        var rides = reader
            .Days(DateOnly.MinValue, DateOnly.MaxValue)
            .Select(
                (rows, index) =>
                {
                    mostAlive = index % 50 == 0 ? Math.Max(mostAlive, GC.GetTotalMemory(forceFullCollection: true)) : mostAlive;
                    return rows;
                }
            );
        await RideExports.WriteCsv(rides, Stream.Null);
        return [Measure.Duration((Environment.CpuUsage.TotalTime - cpu).TotalSeconds), $"{mostAlive / 1e6:F1} MB"];
    }
}
