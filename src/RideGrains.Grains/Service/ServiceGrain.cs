using Orleans.Concurrency;
using RideGrains.Contracts;
using RideGrains.Core.Travel;
using RideGrains.Dispatch;
using RideGrains.Dispatch.Cabs;
using RideGrains.Dispatch.Service;

namespace RideGrains.Grains.Service;

/// <inheritdoc cref="IServiceGrain"/>
[GrainType("service"), StatelessWorker(1), Reentrant]
internal sealed class ServiceGrain(GrainServices services) : Grain, IServiceGrain
{
    private const int DaysDescribed = 367;

    public Task<ServiceMap> Map()
    {
        var city = services.City;
        var stops = city.FixedStops?.All.Select(stop => new FixedStopView(stop.Name, stop.Point.ToPosition())) ?? [];
        return Task.FromResult(new ServiceMap([.. city.Areas.All.Select(ToView)], [.. stops]));
    }

    public async Task<ServiceTerms> Terms()
    {
        var city = services.City;
        DateOnly[] dates = [.. Enumerable.Range(-1, DaysDescribed).Select(services.Today.AddDays)];
        var signedOn = city.Dispatch.Fleet ? await services.Fleet.Sizes() : [];
        var sizes = signedOn.DefaultIfEmpty(CabSize.Usual(city)).OrderBy(size => size.Seats).ThenBy(size => size.Wheelchairs);
        return new ServiceTerms(
            Array.ConvertAll(dates, date => new ServiceDay(
                date,
                city.TimeZone.FirstMomentOf(date.ToDateTime(new TimeOnly(12, 0)))
            )),
            city.Areas.All.ToDictionary(area => area.Id, area => PeriodsOf(area.Hours, dates)),
            [.. sizes.Select(size => new CabType(size.Seats, size.Wheelchairs))],
            city.Dispatch.MaxDaysAhead,
            city.FixedStops?.MaxWalkMetres
        );
    }

    public async Task<int?> ExpectedWait(Position pickup, Position? dropoff)
    {
        var city = services.City;
        var from = pickup.ToPoint();
        var to = dropoff?.ToPoint() ?? from;
        var isServed = city.Areas.AreOpen(from, to, services.Now) && CanBeReached(city, from) && CanBeReached(city, to);
        var meetingPoint = city.FixedStops?.Near(from, hasWheelchair: false).FirstOrDefault()?.Stop.Point ?? from;
        if (!isServed || WaitEstimate.StandIn(city, meetingPoint) is not { } place)
        {
            return null;
        }

        return WaitEstimate.Seconds(city, place, city.Dispatch.Fleet ? await CabsInReach(city, place) : []);
    }

    private static bool CanBeReached(City city, GeoPoint point) =>
        city.FixedStops is { } stops ? stops.Near(point, hasWheelchair: false).Length > 0 : city.Travel.Snap(point) is not null;

    private static AreaView ToView(ServiceArea area) =>
        new(area.Id, area.Name, [.. area.Shape.Polygons.Select(rings => Array.ConvertAll(rings, ToRing))]);

    private static Position[] ToRing(GeoPoint[] ring) => Array.ConvertAll(ring, corner => corner.ToPosition());

    private static Period[] PeriodsOf(OpeningHours hours, DateOnly[] dates) =>
        [.. dates.SelectMany(hours.SpansOn).OrderBy(span => span.Opens).Select(span => new Period(span.Opens, span.Closes))];

    /// <summary>Asks only zones that have had work, so that questions about any point of the globe start no grains.</summary>
    private async Task<IEnumerable<CabWithRoom>> CabsInReach(City city, Place place)
    {
        var zone = city.Zones.ZoneOf(place.Point);
        var inReach = city.Zones.Neighbours(zone, city.Dispatch.ReachMetres).Append(zone);
        var working = inReach.Intersect(await services.Policy.Zones());
        var views = await Task.WhenAll(working.Select(id => GrainFactory.GetGrain<IZoneGrain>(id).Get()));
        return views
            .SelectMany(view => view.Cabs)
            .Where(cab => cab.SeatsTaken < cab.Seats)
            .Select(cab => new CabWithRoom(cab.Position.ToPoint(), IsIdle: cab.Stops == 0));
    }
}
