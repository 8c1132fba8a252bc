using System.Globalization;
using RideGrains.Data.Tables;

namespace RideGrains.Data.Trips;

/// <summary>How long each row's trip took, from a duration or from its drop-off time.</summary>
internal sealed class DurationColumns
{
    private const double MinSeconds = 30;
    private const double MaxSeconds = 4 * 3600;
    private const double MaxMetresPerSecond = 150 / 3.6;

    private static readonly string[] DurationWords =
    [
        "duration",
        "trip_duration",
        "trip_time",
        "travel_time",
        "ride_time",
        "trip",
    ];
    private static readonly string[] TimeWords = ["datetime", "timestamp", "time", "at", "on"];
    private static readonly string[] PickupWords = ["pickup", "picked_up", "trip_start", "start", "started", "departure"];
    private static readonly string[] DropoffWords =
    [
        "dropoff",
        "tpep_dropoff",
        "lpep_dropoff",
        "trip_dropoff",
        "dropped_off",
        "drop",
        "trip_end",
        "end",
        "ended",
        "arrival",
        "completed",
    ];

    private static readonly Column Seconds = new(
        "duration_seconds",
        ColumnNames.Combinations(DurationWords, ["seconds", "secs", "sec", "s", "in_secs", "in_seconds"])
    );
    private static readonly Column Minutes = new(
        "duration_minutes",
        ColumnNames.Combinations(DurationWords, ["minutes", "mins", "min", "in_mins", "in_minutes"])
    );
    private static readonly Column DropoffTime = new(
        "dropoff_time",
        ColumnNames.Combinations(DropoffWords, TimeWords).Concat(ColumnNames.Combinations(DropoffWords, ["date"]))
    );

    /// <summary>With no unit in its name. It is taken for seconds.</summary>
    private static readonly Column Duration = new("duration", "trip_duration", "ride_duration", "trip_time", "travel_time");

    /// <summary>Where a file's time is that of the request, the wait must not count as driving.</summary>
    private static readonly Column PickupTime = new("pickup_time", ColumnNames.Combinations(PickupWords, TimeWords));

    private readonly Table _table;
    private readonly TimeColumns _times;
    private readonly Column _field;
    private readonly int _pickupTime;

    public DurationColumns(Table table, TimeColumns times, IReadOnlyDictionary<string, string> named)
    {
        _table = table;
        _times = times;
        _field = Array.Find(All, field => named.GetValueOrDefault(field.Name, "") != "")
            ?? Array.Find(All, field => !named.ContainsKey(field.Name) && table.Find(field) >= 0)
            ?? throw table.MissingColumn("dropoff_time or duration", SkipReasons.AdviceFor(SkipReasons.BadDuration).Trim());
        Column = named.TryGetValue(_field.Name, out var name) ? table.Require(name) : table.Find(_field);
        _pickupTime = named.ContainsKey(TripColumns.Time.Name) ? -1 : table.Find(PickupTime);
    }

    /// <summary>The most trusted first. Some cities round their times, but not their durations.</summary>
    public static Column[] All { get; } = [Seconds, Minutes, DropoffTime, Duration];

    public int Column { get; }

    /// <summary>False for a meter that was switched on by mistake or left running, and for a speed that no cab drives.</summary>
    /// <param name="metres">As the crow flies.</param>
    public static bool IsPossible(double seconds, double metres) =>
        seconds is >= MinSeconds and <= MaxSeconds && metres <= seconds * MaxMetresPerSecond;

    /// <summary>The seconds of the current row's trip; null when they cannot be read.</summary>
    /// <param name="time">The row's time.</param>
    public double? Read(RowTime time) => _field == DropoffTime ? SecondsToDropoff(time) : StatedSeconds();

    private double? StatedSeconds()
    {
        var unit = _field == Minutes ? 60 : 1;
        if (_table.TryNumber(Column, 0, MaxSeconds / unit, out var count))
        {
            return count * unit;
        }

        // As spreadsheets write it, and as pandas does.
        string[] forms = [@"h\:mm\:ss", @"h\:mm\:ss\.FFFFFFF", @"d' days 'hh\:mm\:ss", @"d' days 'hh\:mm\:ss\.FFFFFFF"];
        return TimeSpan.TryParseExact(_table[Column], forms, CultureInfo.InvariantCulture, out var span)
            ? span.TotalSeconds
            : null;
    }

    private double? SecondsToDropoff(RowTime time)
    {
        var hasOwnPickup = _pickupTime >= 0 && _pickupTime != _times.Column;
        var pickup = hasOwnPickup ? _times.ReadLater(_pickupTime, time) : time;
        var dropoff = _times.ReadLater(Column, time);
        return (dropoff?.Instant - pickup?.Instant)?.TotalSeconds;
    }
}
