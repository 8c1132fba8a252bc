using TimeZoneConverter;

namespace RideGrains.Data;

/// <summary>
/// Time zones by their IANA names on every platform. Windows has other names, and .NET translates them only through ICU, which
/// the tool does not load.
/// </summary>
public static class TimeZones
{
    /// <summary>Null for an unknown name.</summary>
    public static TimeZoneInfo? Find(string id) => Find(id, FindInSystem);

    internal static TimeZoneInfo? Find(string id, Func<string, TimeZoneInfo?> findInSystem)
    {
        if (findInSystem(id) is { } known)
        {
            return known;
        }

        var windowsZone = TZConvert.TryIanaToWindows(id, out var windowsId) ? findInSystem(windowsId) : null;
        return windowsZone is null ? null : Renamed(windowsZone, id);
    }

    private static TimeZoneInfo? FindInSystem(string id) =>
        TimeZoneInfo.TryFindSystemTimeZoneById(id, out var zone) ? zone : null;

    /// <summary>The name goes into files and the cluster's rules, which other platforms must understand.</summary>
    private static TimeZoneInfo Renamed(TimeZoneInfo zone, string id) =>
        TimeZoneInfo.CreateCustomTimeZone(
            id,
            zone.BaseUtcOffset,
            zone.DisplayName,
            zone.StandardName,
            zone.DaylightName,
            zone.GetAdjustmentRules()
        );
}
