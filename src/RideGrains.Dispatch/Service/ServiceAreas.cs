using RideGrains.Core.Travel;

namespace RideGrains.Dispatch.Service;

/// <summary>
/// Where and when riders are served. Each end of a trip must lie in an area that is open at the pickup; the two areas may differ,
/// and the ride may end after they close.
/// </summary>
/// <param name="all">None for a service that goes everywhere at any time.</param>
public sealed class ServiceAreas(IReadOnlyList<ServiceArea> all, TimeZoneInfo zone)
{
    /// <summary>How far <see cref="NextOpening"/> looks: past a closed season.</summary>
    private const int SearchDays = 370;

    public static ServiceAreas Everywhere { get; } = new([], TimeZoneInfo.Utc);

    public IReadOnlyList<ServiceArea> All => all;

    /// <summary>Whether the point is served at some time.</summary>
    public bool Cover(GeoPoint point) => all.Count == 0 || all.Any(area => area.Shape.Holds(point));

    public bool AreOpen(GeoPoint pickup, GeoPoint dropoff, DateTimeOffset time) =>
        all.Count == 0 || (IsAnyOpen(HoursAt(pickup), time) && IsAnyOpen(HoursAt(dropoff), time));

    /// <summary>The first opening after a moment at which both ends are served; null when there is none within a year.</summary>
    public DateTimeOffset? NextOpening(GeoPoint pickup, GeoPoint dropoff, DateTimeOffset after)
    {
        var atPickup = HoursAt(pickup);
        var atDropoff = HoursAt(dropoff);
        OpeningHours[] atEither = [.. atPickup.Union(atDropoff)];
        var days = Enumerable.Range(0, SearchDays).Select(zone.DayOf(after).AddDays);

        // Both ends become served only at a moment when some area opens.
        var openings = days.SelectMany(day =>
            atEither.SelectMany(hours => hours.SpansOn(day)).Select(span => span.Opens).Order()
        );
        return openings
            .Where(opening => opening > after && IsAnyOpen(atPickup, opening) && IsAnyOpen(atDropoff, opening))
            .Cast<DateTimeOffset?>()
            .FirstOrDefault();
    }

    private static bool IsAnyOpen(OpeningHours[] hours, DateTimeOffset time) => hours.Any(ofArea => ofArea.IsOpenAt(time));

    private OpeningHours[] HoursAt(GeoPoint point) => [.. all.Where(area => area.Shape.Holds(point)).Select(area => area.Hours)];
}
