using System.Globalization;
using RideGrains.Cli.Frame;
using RideGrains.Configuration;
using RideGrains.Core.Matching;
using RideGrains.Core.Travel;
using RideGrains.Data.Trips;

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
            .WithSettings(SettingsBase.Batch, SettingFlags.City, [SettingFlags.Capacity])
            .WithJson()
            .Runs(Run);

    private static void Run(Call call)
    {
        var city = call.Settings.City;
        using var input = new TripInput(call, TripFlags.OptionsOf(call) with { AllowsUnplaced = city.Network is null });
        var trips = city.Network is null
            ? input.Source.Read().Select(row => row.Trip)
            : input.Source.Admit(call.Settings.ToRideRules(), city.OpenTravel()).Select(trip => trip.Trip);
        var report = Survey(input.Source, trips, call.Cancellation);
        call.Print(report, () => Describe(report, input, call.Terminal));
    }

    private static Report Survey(TripSource source, IEnumerable<Trip> trips, CancellationToken cancellation)
    {
        var (count, first, last) = (0L, DateTimeOffset.MaxValue, DateTimeOffset.MinValue);
        Extent? extent = null;
        foreach (var (_, time, pickup, dropoff) in trips)
        {
            cancellation.ThrowIfCancellationRequested();
            (count, first, last) = (count + 1, time < first ? time : first, time > last ? time : last);
            extent = pickup.IsValid() ? Extent.Around(Extent.Around(extent, pickup), dropoff) : extent;
        }

        var clock = source.Clock;
        return new(
            source.Files,
            source.Rows,
            source.Times.Outside,
            source.Skipped.Counts,
            count,
            clock.Format(first),
            clock.Format(last),
            extent
        );
    }

    private static void Describe(Report report, TripInput input, Terminal terminal)
    {
        terminal.Summary([
            .. report.Files.SelectMany(file =>
                file.Columns.Select(column => ($"  {column.Key}", column.Value))
                    .Prepend(("Format", file.Format))
                    .Prepend(("File", file.File))
            ),
            ("Rows", Count(report.Rows)),
            ("Outside the window", Count(report.OutsideWindow)),
            ("Skipped", input.DescribeSkipped()),
            ("Trips", Count(report.Trips)),
            ("Times", $"{report.FirstTime} to {report.LastTime}"),
            (
                "Extent",
                report.Extent is var (south, west, north, east)
                    ? FormattableString.Invariant($"latitude {south:F5} to {north:F5}, longitude {west:F5} to {east:F5}")
                    : "zone ids only; give --zones with the zones as GeoJSON to place them"
            ),
        ]);

        static string Count(long count) => count.ToString("N0", CultureInfo.InvariantCulture);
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
        public static Extent Around(Extent? extent, GeoPoint at) =>
            extent is var (south, west, north, east)
                ? new(Math.Min(south, at.Lat), Math.Min(west, at.Lon), Math.Max(north, at.Lat), Math.Max(east, at.Lon))
                : new(at.Lat, at.Lon, at.Lat, at.Lon);
    }
}
