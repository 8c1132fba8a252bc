using System.CommandLine;
using System.Diagnostics;
using System.Globalization;
using RideGrains.Cli.CommandLine;
using RideGrains.Cli.Fitting;
using RideGrains.Cli.TripFiles;
using RideGrains.Configuration;
using RideGrains.Core;
using RideGrains.Core.Matching;
using RideGrains.Dispatch.TravelTimes;
using RideGrains.Matchers;

namespace RideGrains.Cli.Matching;

/// <summary>Matches the trips of a file as one batch, with no cluster and with only the limits that the user sets.</summary>
internal static class MatchCommand
{
    private static readonly Option<string> TimeLimit = new("--time-limit")
    {
        HelpName = "SECONDS",
        Description = "When exact and ilp stop and give their best plan with an upper bound (default 60).",
    };

    private static readonly Option<bool> Chain = new("--chain")
    {
        Description = "For ilp: limit the riders aboard at once, not the riders of a cab, as the paper prints it.",
    };

    public static CliCommand Create() =>
        new CliCommand(
            "match",
            "Put the trips of a file into cabs, as one batch.",
            "match trips.csv --method improve --max-wait 300"
        )
            .With(TripFlags.All)
            .With(SettingFlags.Method, TimeLimit, Chain)
            .WithSettings(SettingsProfile.Batch, SettingFlags.City, SettingFlags.Rules)
            .WithJson()
            .Runs(Run);

    private static void Run(CommandContext context)
    {
        var method = context.Settings.Matching.Method ?? MatcherCatalog.DefaultForBatches;
        var matcher = MatcherCatalog.Named(method, TimeLimitOf(context), context.Get(Chain));
        using var input = new TripInput(context);
        var batch = context.Terminal.WithProgress("Reading", _ => ReadBatch(context.Settings, input));
        context.WarnIfAtSpeedLimits();

        var result = context.Terminal.WithProgress("Matching", progress =>
        {
            var stopwatch = Stopwatch.StartNew();
            var plan = matcher.Match(batch.ReportingTo(progress), context.Cancellation);
            return MatchResult.Of(
                matcher.Name,
                batch,
                plan,
                input.Source.Skipped.Counts,
                context.Settings.Prices.Currency,
                stopwatch.Elapsed
            );
        });
        context.Print(result, () => context.Terminal.Summary(result.Summary(input.DescribeSkipped())));
    }

    private static Batch ReadBatch(Settings settings, TripInput input)
    {
        var rules = settings.ToRideRules();
        var traffic = settings.City.OpenTraffic();
        var trips = input.Source.Admit(rules, traffic.Usual).ToList();

        // A batch is one moment: that of its middle trip.
        var travel = traffic.At(trips[trips.Count / 2].Trip.Time);
        return new Batch(travel, rules, trips.Select(trip => trip.Rider.Retimed(travel, rules.Tariff)));
    }

    private static TimeSpan? TimeLimitOf(CommandContext context)
    {
        var text = context.Get(TimeLimit);
        if (text is null)
        {
            return null;
        }

        var isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var seconds);
        if (!isNumber || seconds is not (> 0 and <= 86_400))
        {
            throw new BadInputException($"--time-limit must be above 0 and at most 86400 seconds, not '{text}'.");
        }

        return TimeSpan.FromSeconds(seconds);
    }
}
