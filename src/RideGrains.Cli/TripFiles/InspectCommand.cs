using RideGrains.Cli.CommandLine;
using RideGrains.Configuration;
using RideGrains.Core.Matching;
using RideGrains.Core.Travel;
using RideGrains.Data.Trips;
using static System.FormattableString;

namespace RideGrains.Cli.TripFiles;

/// <summary>Reads trip files as the other commands would, and shows what was understood.</summary>
internal static class InspectCommand
{
    public static CliCommand Create() =>
        new CliCommand(
            "inspect",
            "Show how trip files are read: format, columns, times, extent, skipped rows.",
            "inspect samples/trips.csv"
        )
            .With(TripFlags.All)
            .WithSettings(SettingsProfile.Batch, SettingFlags.City, [SettingFlags.Capacity])
            .WithJson()
            .Runs(Run);

    private static void Run(CommandContext context)
    {
        var city = context.Settings.City;
        using var input = new TripInput(context, TripFlags.OptionsOf(context) with { AllowsUnplaced = city.Network is null });
        var trips = city.Network is null
            ? input.Source.Read().Select(row => row.Trip)
            : input.Source.Admit(context.Settings.ToRideRules(), city.OpenTraffic().Usual).Select(trip => trip.Trip);
        var report = Survey(input.Source, trips, context.Cancellation);
        context.Print(report, () => Describe(report, input, context.Terminal));
    }

    private static Report Survey(TripSource source, IEnumerable<Trip> trips, CancellationToken cancellation)
    {
        var count = 0L;
        var first = DateTimeOffset.MaxValue;
        var last = DateTimeOffset.MinValue;
        Extent? extent = null;
        foreach (var trip in trips)
        {
            cancellation.ThrowIfCancellationRequested();
            count++;
            first = trip.Time < first ? trip.Time : first;
            last = trip.Time > last ? trip.Time : last;
            if (trip.Pickup.IsValid())
            {
                extent ??= Extent.At(trip.Pickup);
                extent = extent.Value.Including(trip.Pickup).Including(trip.Dropoff);
            }
        }

        return new Report(
            Files: source.Files,
            Rows: source.Rows,
            OutsideWindow: source.Times.Outside,
            Skipped: source.Skipped.Counts,
            Trips: count,
            FirstTime: source.Clock.Format(first),
            LastTime: source.Clock.Format(last),
            Extent: extent
        );
    }

    private static void Describe(Report report, TripInput input, Terminal terminal) =>
        terminal.Summary([
            .. report.Files.SelectMany(DescribeFile),
            ("Rows", Invariant($"{report.Rows:N0}")),
            ("Outside the window", Invariant($"{report.OutsideWindow:N0}")),
            ("Skipped", input.DescribeSkipped()),
            ("Trips", Invariant($"{report.Trips:N0}")),
            ("Times", $"{report.FirstTime} to {report.LastTime}"),
            ("Extent", report.Extent?.Describe() ?? "ids only; give --zones to place zone ids, or --network to place node ids"),
        ]);

    private static (string Label, string Value)[] DescribeFile(TripFileLayout file)
    {
        var columns = file.Columns.Select(column => ($"  {column.Key}", column.Value));
        return [("File", file.File), ("Format", file.Format), .. columns];
    }

    private sealed record Report(
        IReadOnlyList<TripFileLayout> Files,
        long Rows,
        long OutsideWindow,
        IReadOnlyDictionary<string, int> Skipped,
        long Trips,
        string FirstTime,
        string LastTime,
        Extent? Extent
    );

    private readonly record struct Extent(double South, double West, double North, double East)
    {
        public static Extent At(GeoPoint point) => new(point.Lat, point.Lon, point.Lat, point.Lon);

        public Extent Including(GeoPoint point) =>
            new(Math.Min(South, point.Lat), Math.Min(West, point.Lon), Math.Max(North, point.Lat), Math.Max(East, point.Lon));

        public string Describe() => Invariant($"latitude {South:F5} to {North:F5}, longitude {West:F5} to {East:F5}");
    }
}
