namespace RideGrains.Data.Trips;

/// <summary>Settles times that could mean two things. ISO 8601, month names and Unix times are read under each.</summary>
public enum TimeFormat
{
    /// <summary>The file must show whether day or month comes first.</summary>
    Auto,
    DayFirst,
    MonthFirst,
    YearFirst,

    /// <summary>Days since 1899-12-30, as spreadsheets count.</summary>
    Excel,

    /// <summary>Seconds since midnight, as simulators count. The day is 1970-01-01.</summary>
    Seconds,
}
