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
        // In CSV each amount has the decimals of its own row's currency.
        var columns = ExportColumns.In(Currency.Dollar);
        List<object?[]> lines =
        [
            [.. columns.Select(column => column.Field.Name)],
        ];
        var count = 0L;
        await foreach (var rows in rides)
        {
            lines.AddRange(rows.Select(row => Array.ConvertAll(columns, column => column.Cell(row))));
            await WriteLines(lines, output);
            lines.Clear();
            count += rows.Count;
        }

        return count;
    }

    public static async Task<long> WriteParquet(IAsyncEnumerable<IReadOnlyList<LedgerRow>> rides, Stream output)
    {
        await using var groups = rides.SelectMany(some => some).Chunk(RowsPerParquetGroup).GetAsyncEnumerator();
        var hasRows = await groups.MoveNextAsync();
        var columns = ExportColumns.In(hasRows ? groups.Current[0].Currency : Currency.Dollar);
        var schema = new ParquetSchema(columns.Select(column => column.Field));
        await using var writer = await ParquetWriter.CreateAsync(schema, output);
        var count = 0L;
        for (; hasRows; hasRows = await groups.MoveNextAsync())
        {
            var rows = groups.Current;
            using var group = writer.CreateRowGroup();
            foreach (var column in columns)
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
            ["cab", "rides", "fares", "driver_pay", "currency"],
        ];
        var currency = drivers.Currency;
        foreach (var (cab, totals) in drivers.ByCab)
        {
            lines.Add([
                cab,
                totals.Served,
                currency.FromCents(totals.FareCents),
                currency.FromCents(totals.DriverPayCents),
                currency.Code,
            ]);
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
