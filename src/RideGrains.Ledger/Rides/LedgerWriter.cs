using System.Text.Json;
using System.Threading.Channels;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using RideGrains.Dispatch.Ledger;
using RideGrains.Ledger.Sql;

namespace RideGrains.Ledger.Rides;

/// <summary>A silo's way into the ledger. Rows for <see cref="WriteSoon"/> wait in memory, and go in batches.</summary>
internal sealed class LedgerWriter(LedgerDatabase database, RideRecorder recorder, ILogger<LedgerWriter> logger)
    : BackgroundService,
        ILedgerWriter
{
    /// <summary>Bounds the memory of an outage. The oldest rows go first; the zones make up for them.</summary>
    private const int MaxQueued = 50_000;

    private const int MaxBatch = 4 * RideRecorder.RowsAtOnce;

    /// <summary>Lets rows gather, so that the disk is synced a few times a second however many there are.</summary>
    private static readonly TimeSpan Gathering = TimeSpan.FromMilliseconds(100);

    private static readonly TimeSpan RetryDelay = TimeSpan.FromSeconds(1);

    private readonly OutageLog _outages = new(logger, "Writing rides to the ledger");
    private readonly Channel<LedgerRow> _queue = Channel.CreateBounded<LedgerRow>(
        new BoundedChannelOptions(MaxQueued) { FullMode = BoundedChannelFullMode.DropOldest }
    );

    public void WriteSoon(LedgerRow row) => _queue.Writer.TryWrite(row);

    public Task Write(IReadOnlyCollection<LedgerRow> rows) => Task.Run(() => recorder.Write(rows));

    public async Task<LedgerProgress> ReadProgress(string zone)
    {
        await database.Migrate();
        var found = await database.Query(
            "SELECT next_page, unrecorded FROM zone_progress WHERE zone = $1",
            row => new LedgerProgress(row.GetInt64(0), JsonSerializer.Deserialize<Dictionary<long, ulong>>(row.GetString(1))!),
            zone
        );
        return found.SingleOrDefault(new LedgerProgress(0, []));
    }

    public Task WriteProgress(string zone, LedgerProgress progress)
    {
        const string Sql = """
            INSERT INTO zone_progress (zone, next_page, unrecorded) VALUES ($1, $2, $3)
            ON CONFLICT (zone) DO UPDATE SET next_page = excluded.next_page, unrecorded = excluded.unrecorded
            """;
        return database.Execute(Sql, zone, progress.NextPage, JsonSerializer.Serialize(progress.Unrecorded));
    }

    public override async Task StopAsync(CancellationToken cancellationToken)
    {
        await base.StopAsync(cancellationToken);

        // So that an export right after a stop has the last moments too.
        if (!_outages.IsFailing)
        {
            await _outages.Succeeds(() => recorder.Write(Take(MaxBatch)).WaitAsync(cancellationToken));
        }
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        while (await _queue.Reader.WaitToReadAsync(stoppingToken))
        {
            if (_queue.Reader.Count < MaxBatch)
            {
                await Task.Delay(Gathering, stoppingToken);
            }

            var batch = Take(MaxBatch);
            while (!await _outages.Succeeds(() => recorder.Write(batch)))
            {
                await Task.Delay(RetryDelay, stoppingToken);
            }
        }
    }

    private List<LedgerRow> Take(int most)
    {
        List<LedgerRow> rows = [];
        while (rows.Count < most && _queue.Reader.TryRead(out var row))
        {
            rows.Add(row);
        }

        return rows;
    }
}
