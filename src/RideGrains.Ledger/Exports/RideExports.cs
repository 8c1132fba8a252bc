using System.Text;
using Parquet;
using Parquet.Schema;
using RideGrains.Data.Tables;
using RideGrains.Dispatch;
using RideGrains.Dispatch.Ledger;

namespace RideGrains.Ledger.Exports;

/// <summary>
/// Writes spans of days in bounded memory. Each export gives its number of rows, and writes nothing until the ledger has
/// answered.
/// </summary>
public static class RideExports
{
    private const int RowsPerParquetGroup = 20_000;

    public static async Task<long> WriteCsv(IAsyncEnumerable<IReadOnlyList<LedgerRow>> rides, Stream output)
    {
        List<object?[]> lines =
        [
            [.. ExportColumns.All.Select(column => column.Field.Name)],
        ];
        var count = 0L;
        await foreach (var rows in rides)
        {
            lines.AddRange(rows.Select(row => Array.ConvertAll(ExportColumns.All, column => column.Cell(row))));
            await WriteLines(lines, output);
            lines.Clear();
            count += rows.Count;
        }

        return count;
    }

    public static async Task<long> WriteParquet(IAsyncEnumerable<IReadOnlyList<LedgerRow>> rides, Stream output)
    {
        var schema = new ParquetSchema(ExportColumns.All.Select(column => column.Field));
        await using var writer = await ParquetWriter.CreateAsync(schema, output);
        var count = 0L;
        await foreach (var rows in rides.SelectMany(some => some).Chunk(RowsPerParquetGroup))
        {
            using var group = writer.CreateRowGroup();
            foreach (var column in ExportColumns.All)
            {
                await column.WriteParquet(group, rows);
            }

            count += rows.Length;
        }

        return count;
    }

    public static async Task<long> WriteDriversCsv(IAsyncEnumerable<IReadOnlyList<LedgerRow>> rides, Stream output)
    {
        var drivers = new DriverTotals();
        await foreach (var row in rides.SelectMany(some => some))
        {
            drivers.Add(row);
        }

        List<object?[]> lines =
        [
            ["cab", "rides", "fares", "driver_pay"],
        ];
        foreach (var (cab, totals) in drivers.ByCab)
        {
            lines.Add([cab, totals.Served, Money.FromCents(totals.FareCents), Money.FromCents(totals.DriverPayCents)]);
        }

        await WriteLines(lines, output);
        return drivers.ByCab.Count;
    }

    // Through memory, because a web response takes only asynchronous writes.
    private static async Task WriteLines(List<object?[]> lines, Stream output)
    {
        foreach (var some in lines.Chunk(100))
        {
            var text = new StringWriter();
            using var csv = new CsvWriter(text);
            Array.ForEach(some, csv.Row);
            await output.WriteAsync(Encoding.UTF8.GetBytes(text.ToString()));
        }
    }
}
