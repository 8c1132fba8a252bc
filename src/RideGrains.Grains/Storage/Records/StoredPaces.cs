using RideGrains.Dispatch.TravelTimes;

namespace RideGrains.Grains.Storage.Records;

internal sealed record StoredPaces(
    string Basis,
    DateOnly Day,
    Dictionary<int, StoredHourPace> PastDays,
    Dictionary<int, StoredHourPace> Today,
    double? Spread
)
{
    public static StoredPaces Of(WeeklyPaces paces) =>
        new(paces.Basis, paces.Day, Of(paces.PastDays), Of(paces.Today), paces.Spread);

    public WeeklyPaces ToModel() =>
        new(Basis, Day)
        {
            PastDays = ToModel(PastDays),
            Today = ToModel(Today),
            Spread = Spread,
        };

    private static Dictionary<int, StoredHourPace> Of(Dictionary<int, HourPace> hours) =>
        hours.ToDictionary(hour => hour.Key, hour => new StoredHourPace(hour.Value.LogPace, hour.Value.Samples));

    private static Dictionary<int, HourPace> ToModel(Dictionary<int, StoredHourPace> hours) =>
        hours.ToDictionary(hour => hour.Key, hour => new HourPace(hour.Value.LogPace, hour.Value.Samples));
}

internal sealed record StoredHourPace(double LogPace, int Samples);
