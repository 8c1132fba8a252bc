using System.CommandLine;
using RideGrains.Cli.CommandLine;
using RideGrains.Cli.TripFiles;
using RideGrains.Configuration;
using RideGrains.Core;
using RideGrains.Core.Travel;
using RideGrains.Data;
using RideGrains.Data.Fitting;
using static System.FormattableString;

namespace RideGrains.Cli.Fitting;

/// <summary>The <c>traffic</c> group: learning travel times from past trips.</summary>
internal static class TrafficCommand
{
    private const string Example = "traffic fit trips.csv --network city.osm.pbf --time-zone America/New_York --out traffic.json";

    /// <summary>With fewer, the errors and the spread are uncertain by more than a tenth of themselves.</summary>
    private const int FewHeldOutTrips = 100;

    private static readonly Option<string> Out = new("--out")
    {
        HelpName = "FILE",
        Description = "The traffic file to write, for --traffic. It is gzipped if its name ends in .gz.",
        Required = true,
    };

    public static CliCommand Create() =>
        new CliCommand("traffic", "Learn how long the roads really take.", Example).With(
            new CliCommand("fit", "Fit times by road and hour of the week to trips with a drop-off time or a duration.", Example)
                .With(TripFlags.All)
                .With(Out)
                .WithSettings(SettingsProfile.Batch, SettingFlags.Map)
                .WithJson()
                .Runs(Fit)
        );

    private static void Fit(CommandContext context)
    {
        var city = context.Settings.City;
        if (string.IsNullOrEmpty(city.Network))
        {
            throw new BadInputException("Give --network with the map whose roads the trips drove on.");
        }

        var path = CheckedOutput(context, city.Network);
        using var input = new TripInput(context, TripFlags.OptionsOf(context) with { ReadsDurations = true });
        var map = context.Terminal.WithProgress("Loading the map", _ => (RoadTravel)city.OpenTravel());
        var trips = context.Terminal.WithProgress("Reading", _ => PastTrips.Read(input.Source, map, context.Cancellation));
        var fit = context.Terminal.WithProgress("Fitting", progress =>
            TrafficFit.Of(trips, map, city.Network, city.TimeZone, progress, context.Cancellation)
        );
        fit.File.Write(path);

        if (fit.Errors.Trips < FewHeldOutTrips)
        {
            context.Terminal.Warn($"Only {fit.Errors.Trips} trips test this fit, so its errors and its spread are rough.");
        }

        var result = new Result(
            path,
            city.TimeZone.Id,
            trips.Training.Length,
            trips.OnlyZones,
            input.Source.Skipped.Counts,
            fit.Errors
        );
        context.Print(result, () => Describe(result, input, context.Terminal));
    }

    private static string CheckedOutput(CommandContext context, string network)
    {
        var path = context.Parsed.GetRequiredValue(Out);
        string[] mapFiles = [network, Path.Combine(network, "nodes.csv"), Path.Combine(network, "edges.csv")];
        string?[] otherFiles = [context.Settings.City.Zones, context.Get(SettingFlags.Config)];
        TripInput.RefuseToOverwrite(path, [.. context.Get(TripFlags.Files), .. mapFiles, .. otherFiles.OfType<string>()]);
        OutputFile.CheckWritable(path);
        if (context.Get(TripFlags.Rejects) is { Length: > 0 } rejects && Path.GetFullPath(rejects) == Path.GetFullPath(path))
        {
            throw new BadInputException($"{path} is named for two different outputs.");
        }

        return path;
    }

    private static void Describe(Result result, TripInput input, Terminal terminal)
    {
        var errors = result.HeldOut;
        terminal.Table(
            ["Hour", "Held-out trips", "Error before", "Error after"],
            errors.ByHour.Select(hour =>
                new[]
                {
                    Invariant($"{hour.Hour:00}:00"),
                    Invariant($"{hour.Trips:N0}"),
                    Percent(hour.Before),
                    Percent(hour.After),
                }
            )
        );
        terminal.Summary(
            ("Fitted to", Invariant($"{result.Trips:N0} trips") + (result.OnlyZones ? ", by their zones only" : "")),
            ("Skipped", input.DescribeSkipped()),
            ("Tested on", Invariant($"{errors.Trips:N0} other trips of 2 to 60 minutes")),
            ("Mean error", $"{Percent(errors.Before)} before, {Percent(errors.After)} after"),
            ("Real over fitted time", Invariant($"{errors.MedianRatio:F2} at the median, with a spread of {errors.Spread:F2}")),
            ("Time zone", result.TimeZone),
            ("Traffic file", result.File)
        );
    }

    private static string Percent(double share) => Invariant($"{100 * share:F1}%");

    /// <param name="Trips">Those that the fit learnt from.</param>
    private sealed record Result(
        string File,
        string TimeZone,
        int Trips,
        bool OnlyZones,
        IReadOnlyDictionary<string, int> Skipped,
        HeldOutErrors HeldOut
    );
}
