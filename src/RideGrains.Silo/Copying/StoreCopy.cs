using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;
using Npgsql;
using RideGrains.Core;
using RideGrains.Ledger.Sql;
using RideGrains.Silo.Postgres;
using RideGrains.Silo.Stores;

namespace RideGrains.Silo.Copying;

/// <summary>What PostgreSQL holds after a copy.</summary>
public sealed record CopyResult(long Records, long Reminders, LedgerTotals Ledger);

/// <summary>
/// Copies a store and its ledger into PostgreSQL in one transaction, which commits only if the copy checks out.
/// </summary>
public static class StoreCopy
{
    private const int RecordsAtOnce = 1000;

    /// <param name="ledger">Null when there is none, or when it is in the target already.</param>
    /// <exception cref="BadInputException">The target is unusable or in use.</exception>
    public static async Task<CopyResult> Run(
        IStoreSource source,
        LedgerDatabase? ledger,
        string connectionString,
        CancellationToken cancellation
    )
    {
        using var pool = new PostgresPool(connectionString, "Command Timeout=0");
        try
        {
            return await pool.InTransaction(target => Copy(source, ledger, target, cancellation));
        }
        catch (NpgsqlException error)
        {
            var explained = PostgresErrors.Explained(error, pool.Hosts);
            throw explained as BadInputException
                ?? (Exception)new IOException($"Cannot use PostgreSQL at {pool.Hosts}: {explained.Message}.", error);
        }
    }

    private static async Task<CopyResult> Copy(
        IStoreSource source,
        LedgerDatabase? ledger,
        SqlSession target,
        CancellationToken cancellation
    )
    {
        // This takes the schema's lock, so no silo can start on the target until the copy is whole.
        await PostgresSchema.Migrations.Run(target);
        await Schema.Migrate(target);
        if (await target.HasRows("state") || await target.HasRows("silos"))
        {
            throw new BadInputException("The database is the store of a cluster already. Give an empty database.");
        }

        if (ledger is not null)
        {
            await LedgerCopy.Run(ledger, target);
        }

        var records = await CopyRecords(source, target, cancellation);
        var reminders = await source.Reminders();
        var inserted = await target.ExecuteEach(
            SqlReminderTable.Upsert,
            [.. reminders.Select(reminder => SqlReminderTable.UpsertValues(reminder, ETags.New()))]
        );
        if (!await source.IsStillStopped())
        {
            throw new BadInputException("A silo started during the copy, so nothing was kept. Stop every silo and try again.");
        }

        await target.Execute("ANALYZE state, rides");
        return new CopyResult(records, inserted.Sum(), await LedgerTotals.Of(target));
    }

    private static async Task<long> CopyRecords(IStoreSource source, SqlSession target, CancellationToken cancellation)
    {
        var expected = default(RecordTotals);
        await foreach (var records in source.Records().Chunk(RecordsAtOnce).WithCancellation(cancellation))
        {
            expected = records.Aggregate(expected, (totals, record) => totals.Plus(record));
            await target.Execute(
                "INSERT INTO state SELECT * FROM unnest($1, $2, $3, $4)",
                Array.ConvertAll(records, record => record.Key.Grain),
                Array.ConvertAll(records, record => record.Key.Name),
                Array.ConvertAll(records, _ => ETags.New()),
                Array.ConvertAll(records, record => record.Data)
            );
        }

        if (expected.Count == 0)
        {
            throw new BadInputException("The store to copy holds no records. Check --data-dir or --redis.");
        }

        var readBack = target.Stream("SELECT grain, name, data FROM state", row => new StateRecord(
            new StateKey(row.GetString(0), row.GetString(1)),
            row.GetFieldValue<byte[]>(2)
        ));
        var copied = await readBack.AggregateAsync(default(RecordTotals), (totals, record) => totals.Plus(record), cancellation);
        return copied == expected ? copied.Count : throw new IOException($"The copy has {copied}, but its source {expected}.");
    }

    /// <param name="Checksum">Of every key and byte. It is a sum, so the order of the records does not matter.</param>
    private readonly record struct RecordTotals(long Count, ulong Checksum)
    {
        public RecordTotals Plus(StateRecord record)
        {
            var hash = SHA256.HashData([.. Encoding.UTF8.GetBytes($"{record.Key}"), .. record.Data]);
            return new RecordTotals(Count + 1, unchecked(Checksum + BinaryPrimitives.ReadUInt64LittleEndian(hash)));
        }
    }
}
