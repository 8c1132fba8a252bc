using System.CommandLine;
using System.Globalization;
using System.Text;
using RideGrains.Cli.CommandLine;
using RideGrains.Configuration;
using RideGrains.Core;
using RideGrains.Data.Files;
using RideGrains.Data.Roads;
using RideGrains.Data.Tables;
using RideGrains.Data.Trips;
using RideGrains.Data.Zones;

namespace RideGrains.Cli.TripFiles;

/// <summary>The arguments and flags of every command that reads trip files.</summary>
internal static class TripFlags
{
    private const double MaxMetresWithoutRoads = 500_000;

    private static readonly Option<string> From = new("--from")
    {
        HelpName = "HH:MM",
        Description = "Take trips from this time of day.",
    };
    private static readonly Option<string> To = new("--to")
    {
        HelpName = "HH:MM",
        Description = "Take trips before this time of day.",
    };

    private static readonly Option<string> Date = new("--date")
    {
        HelpName = "DAY[..DAY]",
        Description = "Take trips of one day, such as 2015-12-01, or of a span of days.",
    };

    private static readonly Option<string[]> Column = new("--column")
    {
        HelpName = "FIELD=NAME",
        Description = "The file's name or number for a column, as in seats=passenger_count or time=2. Repeat it for more.",
    };

    private static readonly Option<string> Format = new("--time-format")
    {
        HelpName = "FORMAT",
        Description = "Settles unclear times: day-first, month-first, year-first, excel or seconds.",
    };

    private static readonly Option<string> Clock = new Option<string>("--times-in")
    {
        Description = "The clock of times without an offset (default local; utc for Parquet's INT96).",
    }.AcceptOnlyFromAmong("local", "utc");

    private static readonly Option<string[]> Sheet = new("--sheet")
    {
        HelpName = "NAME",
        Description = "The sheet of a workbook (default the first with trips). Repeat it for more.",
    };

    private static readonly Option<string> CodePage = new("--encoding")
    {
        HelpName = "NAME",
        Description = "The encoding of text that is not Unicode, such as windows-1251.",
    };

    public static Argument<string[]> Files { get; } =
        new("FILE")
        {
            Arity = ArgumentArity.OneOrMore,
            Description = "Trip files: CSV, TSV, JSON Lines, Parquet or Excel, plain or packed; - for standard input.",
        };

    public static Option<string> Rejects { get; } =
        new("--rejects") { HelpName = "FILE", Description = "List each skipped row, with its line and reason, as CSV." };

    /// <summary>The flags that choose which of the files' trips are taken.</summary>
    public static Option[] Window { get; } = [From, To, Date];

    /// <summary>For <see cref="CliCommand.With"/>.</summary>
    public static Symbol[] All { get; } =
    [
        Files,
        From,
        To,
        Date,
        Column,
        Sheet,
        Format,
        Clock,
        CodePage,
        Rejects,
        SettingFlags.Zones,
        SettingFlags.TimeZone,
        SettingFlags.Seed,
    ];

    public static TripOptions OptionsOf(CommandContext context) =>
        new()
        {
            TimeZone = context.Settings.City.TimeZone,
            TimeFormat = FormatOf(context.Get(Format)),
            TimesIn = context.Get(Clock) is { } clock ? Enum.Parse<TimesIn>(clock, ignoreCase: true) : null,
            Sheets = context.Get(Sheet) ?? [],
            Window = WindowOf(context),
            Columns = ColumnsOf(context.Get(Column) ?? []),
            Encoding = context.Get(CodePage) is { } name ? EncodingOf(name) : null,
            Zones = context.Settings.City.Zones is { } path ? () => ZoneFile.Read(path) : null,
            Nodes = NodesOf(context.Settings.City),
            Seed = context.Settings.Seed,
            MaxTripMetres = context.Settings.City.Network is null ? MaxMetresWithoutRoads : null,
            SkipsNearZero = context.Settings.City.Network is null,
            Warn = context.Terminal.Warn,
        };

    private static Func<NodePositions>? NodesOf(CitySettings city) =>
        city.Network is { } path ? () => NetworkFile.ReadNodes(path, city.TaxiAccess) : null;

    private static Encoding EncodingOf(string name) =>
        TextDecoding.Named(name)
        ?? throw new BadInputException($"--encoding knows no '{name}'. Try a name such as windows-1252.");

    private static TimeFormat FormatOf(string? name) =>
        name switch
        {
            null => TimeFormat.Auto,
            "day-first" => TimeFormat.DayFirst,
            "month-first" => TimeFormat.MonthFirst,
            "year-first" => TimeFormat.YearFirst,
            "excel" => TimeFormat.Excel,
            "seconds" => TimeFormat.Seconds,
            _ => throw new BadInputException(
                $"--time-format must be day-first, month-first, year-first, excel or seconds, not '{name}'."
            ),
        };

    private static Dictionary<string, string> ColumnsOf(string[] pairs)
    {
        Dictionary<string, string> columns = [];
        foreach (var pair in pairs)
        {
            var parts = pair.Split('=', 2, StringSplitOptions.TrimEntries);
            if (parts is not [var field, var name] || !columns.TryAdd(field, name))
            {
                throw new BadInputException($"--column takes each field once, as in seats=passenger_count, not '{pair}'.");
            }
        }

        return columns;
    }

    private static TimeWindow WindowOf(CommandContext context)
    {
        var days = context.Get(Date)?.Split("..", 2).Select(DayOf).ToArray();
        var window = new TimeWindow(TimeOf(context, From), TimeOf(context, To), days?[0], days?[^1]);
        if (window.FirstDate > window.LastDate)
        {
            throw new BadInputException("--date must name the earlier day first.");
        }

        if (window.From is not null && context.Get(From) == context.Get(To))
        {
            throw new BadInputException("--from and --to are the same time.");
        }

        return window;
    }

    private static TimeOnly? TimeOf(CommandContext context, Option<string> flag)
    {
        var text = context.Get(flag);
        if (text is null)
        {
            return null;
        }

        if (text == "24:00")
        {
            return TimeOnly.MinValue;
        }

        return TimeOnly.TryParseExact(text, ["H:mm", "H:mm:ss"], CultureInfo.InvariantCulture, default, out var time)
            ? time
            : throw new BadInputException($"{flag.Name} must be a time of day such as 19:45, not '{text}'.");
    }

    private static DateOnly DayOf(string text) =>
        DateOnly.TryParseExact(text, "yyyy-MM-dd", CultureInfo.InvariantCulture, default, out var day)
            ? day
            : throw new BadInputException($"--date must be a day such as 2015-12-01, or two joined by '..', not '{text}'.");
}
