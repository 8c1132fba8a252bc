using System.CommandLine;
using System.Globalization;
using RideGrains.Cli.CommandLine;
using RideGrains.Configuration;
using RideGrains.Core;
using RideGrains.Data;
using RideGrains.Dispatch.Ledger;
using RideGrains.Ledger.Exports;
using RideGrains.Ledger.Rides;
using RideGrains.Ledger.Sql;

namespace RideGrains.Cli.Hosting;

/// <summary>Writes a span of days from the ledger, while the service runs or not.</summary>
internal static class ExportCommand
{
    private static readonly Argument<string> Destination = new("FILE") { Description = "A .csv or .parquet file to write." };

    private static readonly Option<string> From = new("--from")
    {
        HelpName = "YYYY-MM-DD",
        Description = "The first day, in the city's time zone (default: the ledger's first).",
    };

    private static readonly Option<string> To = new("--to")
    {
        HelpName = "YYYY-MM-DD",
        Description = "The last day, included (default: the ledger's last).",
    };

    private delegate Task<long> Export(IAsyncEnumerable<IReadOnlyList<LedgerRow>> rides, Stream output);

    public static CliCommand Create() =>
        new CliCommand(
            "export",
            "Write the ledger's rides as CSV or Parquet.",
            "export march.parquet --from 2026-03-01 --to 2026-03-31"
        )
            .With(Destination, From, To)
            .WithSettings(SettingsProfile.Local, [SettingFlags.DataDir, SettingFlags.Postgres])
            .WithJson()
            .Runs(Run);

    private static async Task Run(CommandContext context)
    {
        var first = ReadDay(context, From) ?? DateOnly.MinValue;
        var last = ReadDay(context, To) ?? DateOnly.MaxValue;
        if (first > last)
        {
            throw new BadInputException("--from must not be after --to.");
        }

        var path = Path.GetFullPath(context.Get(Destination));
        var export = ExportFor(path);
        using var database = OpenLedger(context);
        OutputFile.CheckWritable(path);

        // The file appears only when it is whole: a part of a day would look like a day.
        var partial = $"{path}.{Environment.ProcessId}.partial";
        try
        {
            var rides = await Write(partial, export, new LedgerReader(database).Days(first, last), context.Cancellation);
            File.Move(partial, path, overwrite: true);
            context.Print(new Result(path, rides), () => context.Terminal.Summary(("Rides", $"{rides}"), ("File", path)));
        }
        finally
        {
            File.Delete(partial);
        }
    }

    private static async Task<long> Write(
        string path,
        Export export,
        IAsyncEnumerable<IReadOnlyList<LedgerRow>> rides,
        CancellationToken cancellation
    )
    {
        await using var file = File.Create(path);
        var count = await export(rides.TakeWhile(_ => !cancellation.IsCancellationRequested), file);
        cancellation.ThrowIfCancellationRequested();
        return count;
    }

    /// <summary>A folder that is named wins over a database in the settings.</summary>
    private static LedgerDatabase OpenLedger(CommandContext context) =>
        context.Settings.Cluster.Postgres is { } postgres && context.Get(SettingFlags.DataDir) is null
            ? new PostgresLedger(postgres)
            : SqliteLedger.ForReading(context.Settings.Host.DataDir);

    private static Export ExportFor(string path) =>
        Path.GetExtension(path).ToUpperInvariant() switch
        {
            ".CSV" => RideExports.WriteCsv,
            ".PARQUET" => RideExports.WriteParquet,
            _ => throw new BadInputException($"The name of '{path}' must end in .csv or .parquet."),
        };

    private static DateOnly? ReadDay(CommandContext context, Option<string> flag)
    {
        if (context.Get(flag) is not { } text)
        {
            return null;
        }

        return DateOnly.TryParseExact(text, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var day)
            ? day
            : throw new BadInputException($"{flag.Name} must be a day such as 2016-02-01, not '{text}'.");
    }

    private sealed record Result(string File, long Rides);
}
