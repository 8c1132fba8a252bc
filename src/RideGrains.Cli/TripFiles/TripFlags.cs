using System.CommandLine;
using System.Globalization;
using RideGrains.Cli.Frame;
using RideGrains.Core;
using RideGrains.Data.Trips;

namespace RideGrains.Cli.TripFiles;

/// <summary>The arguments and flags of every command that reads trip files.</summary>
internal static class TripFlags
{
    private static readonly Option<string> From = new("--from") { HelpName = "HH:MM", Description = "Take trips from this time of day." };
    private static readonly Option<string> To = new("--to") { HelpName = "HH:MM", Description = "Take trips before this time of day." };

    private static readonly Option<string> Date =
        new("--date") { HelpName = "DAY[..DAY]", Description = "Take trips of one day, such as 2015-12-01, or of a span of days." };

    public static Argument<string[]> Files { get; } = new("FILE")
    {
        Arity = ArgumentArity.OneOrMore,
        Description = "Trip files: CSV, TSV, JSON Lines or Parquet, plain, gzipped or zipped; - for standard input.",
    };

    public static Option<string> Rejects { get; } =
        new("--rejects") { HelpName = "FILE", Description = "List each skipped row, with its line and reason, as CSV." };

    /// <summary>For <see cref="CliCommand.With"/>.</summary>
    public static Symbol[] All { get; } =
        [Files, From, To, Date, Rejects, SettingFlags.Zones, SettingFlags.TimeZone, SettingFlags.Seed];

    public static TripOptions OptionsOf(Call call) => new()
    {
        TimeZone = call.Settings.City.TimeZone,
        Window = WindowOf(call),
    };

    private static TimeWindow WindowOf(Call call)
    {
        var days = call.Get(Date)?.Split("..", 2).Select(DayOf).ToArray();
        var window = new TimeWindow(TimeOf(call, From), TimeOf(call, To), days?[0], days?[^1]);
        return window.FirstDate > window.LastDate ? throw new BadInputException("--date must name the earlier day first.")
            : window.From is not null && call.Get(From) == call.Get(To) ? throw new BadInputException("--from and --to are the same time.")
            : window;
    }

    private static TimeOnly? TimeOf(Call call, Option<string> flag) => call.Get(flag) switch
    {
        null => null,
        "24:00" => TimeOnly.MinValue,
        var text when TimeOnly.TryParseExact(text, ["H:mm", "H:mm:ss"], CultureInfo.InvariantCulture, default, out var time) => time,
        var text => throw new BadInputException($"{flag.Name} must be a time of day such as 19:45, not '{text}'."),
    };

    private static DateOnly DayOf(string text) =>
        DateOnly.TryParseExact(text, "yyyy-MM-dd", CultureInfo.InvariantCulture, default, out var day) ? day
        : throw new BadInputException($"--date must be a day such as 2015-12-01, or two joined by '..', not '{text}'.");
}
