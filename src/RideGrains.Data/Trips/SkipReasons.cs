namespace RideGrains.Data.Trips;

/// <summary>
/// Why a row's cells make no trip. <see cref="Tables.RowDamage"/> and <see cref="Core.Matching.TripFault"/> add more.
/// </summary>
internal static class SkipReasons
{
    public const string BadTime = "bad_time";
    public const string BadDuration = "bad_duration";
    public const string BadId = "bad_id";
    public const string NoPosition = "no_position";
    public const string BadPosition = "bad_position";
    public const string Swapped = "swapped_position";
    public const string UnknownZone = "unknown_zone";
    public const string UnknownNode = "unknown_node";
    public const string TooFar = "too_far";
    public const string BadSeats = "bad_seats";
    public const string BadWheelchairs = "bad_wheelchairs";
    public const string BadWish = "bad_wish";
    public const string BadPool = "bad_pool";
    public const string BadSensitivity = "bad_sensitivity";

    /// <summary>What to do when a reason takes a whole file, or nothing.</summary>
    public static string AdviceFor(string reason) =>
        reason switch
        {
            Swapped => " Latitude and longitude look swapped: exchange their headers, or name them with --column.",
            BadTime =>
                " A time needs its date, as in 2015-12-01 19:45:00. For a bare count, give --time-format excel or seconds.",
            BadDuration => " Name the column with --column dropoff_time=NAME, duration_seconds=NAME or duration_minutes=NAME.",
            UnknownZone => " The ids in --zones are not those of this file.",
            UnknownNode => " The node ids of --network are not those of this file.",
            "off_network" => " Is --network a map of the same place?",
            _ => "",
        };
}
