using System.CommandLine;
using System.Diagnostics;
using System.Globalization;
using RideGrains.Cli.Frame;
using RideGrains.Cli.TripFiles;
using RideGrains.Configuration;
using RideGrains.Core;
using RideGrains.Core.Matching;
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
            .With(SettingFlags.Method, TimeLimit, Chain, SettingFlags.Network)
            .WithSettings(SettingsBase.Batch, SettingFlags.Rules)
            .WithJson()
            .Runs(Run);

    private static void Run(Call call)
    {
        var matcher = MatcherCatalog.Named(
            call.Settings.Matching.Method ?? MatcherCatalog.DefaultForBatches,
            TimeLimitOf(call),
            call.Get(Chain)
        );
        using var input = new TripInput(call);
        var batch = call.Terminal.WithProgress("Reading", _ =>
        {
            var (rules, travel) = (call.Settings.ToRideRules(), call.Settings.City.OpenTravel());
            return new Batch(travel, rules, input.Source.Admit(rules, travel).Select(trip => trip.Rider));
        });
        var (plan, took) = call.Terminal.WithProgress("Matching", progress =>
        {
            var started = Stopwatch.GetTimestamp();
            return (matcher.Match(batch.ReportingTo(progress), call.Cancellation), Stopwatch.GetElapsedTime(started));
        });
        var result = MatchResult.Of(matcher.Name, batch, plan, input.Source.Skipped.Counts, took);
        call.Print(result, () => call.Terminal.Summary(result.Summary(input.DescribeSkipped())));
    }

    private static TimeSpan? TimeLimitOf(Call call) =>
        call.Get(TimeLimit) switch
        {
            null => null,
            var text
                when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var seconds)
                    && seconds is > 0 and <= 86_400 => TimeSpan.FromSeconds(seconds),
            var text => throw new BadInputException($"--time-limit must be above 0 and at most 86400 seconds, not '{text}'."),
        };
}
