using RideGrains.Contracts;
using RideGrains.Core.Travel;
using RideGrains.Data.Service;
using RideGrains.Gateway.Api;
using RideGrains.Gateway.Http;
using RideGrains.Gateway.WebConsole;
using static System.FormattableString;

namespace RideGrains.Gateway.Gofs;

/// <summary>Makes the feed's files together and keeps them a while, so that many readers cost no more than one.</summary>
internal sealed class GofsFeed
{
    /// <summary>The id of the service's one brand.</summary>
    public const string Brand = "pooled";

    public const int TtlSeconds = 300;

    /// <summary>Short, because the kinds of cab change as drivers sign on.</summary>
    private static readonly TimeSpan FilesLife = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan AreasLife = TimeSpan.FromMinutes(10);

    private readonly GofsOptions _options;
    private readonly IGrainFactory _grains;
    private readonly CachedFetch<AreaView[]> _areas;
    private readonly CachedFetch<Dictionary<string, CompressedResponse>> _files;

    public GofsFeed(GofsOptions options, IGrainFactory grains)
    {
        _options = options;
        _grains = grains;
        _areas = new(FetchAreas, AreasLife, TimeProvider.System);
        _files = new(MakeFiles, FilesLife, TimeProvider.System);
    }

    /// <summary>The names of the files, without <c>.json</c>.</summary>
    public static IReadOnlyList<string> Names { get; } =
    ["system_information", "service_brands", "vehicle_types", "zones", "calendars", "operating_rules", "booking_rules"];

    /// <param name="name">One of <see cref="Names"/>.</param>
    public async Task<CompressedResponse> File(string name) => (await _files.Get())[name];

    /// <summary>A zone is one polygon, and its id has no spaces.</summary>
    private static IEnumerable<GofsZone> ZonesOf(AreaView area) =>
        area.Polygons.Select(
            (rings, index) =>
            {
                var id = Uri.EscapeDataString(area.Id) + (index == 0 ? "" : $":{index + 1}");
                return new GofsZone(id, new ZoneName(area.Name), Geometry.WithHoles(rings));
            }
        );

    private static VehicleType TypeOf(CabType cab) =>
        new(
            $"seats_{cab.Seats}_wheelchairs_{cab.Wheelchairs}",
            cab.Wheelchairs > 0 ? "boarding_accessible" : "boarding_inaccessible"
        );

    private async Task<AreaView[]> FetchAreas()
    {
        var map = await _grains.GetGrain<IServiceGrain>(0).Map();
        return map.Areas is [] ? [await OutlineOfMap()] : map.Areas;
    }

    private async Task<AreaView> OutlineOfMap()
    {
        var roads = await _grains.GetGrain<ICityGrain>(0).Roads();
        if (roads.Count == 0)
        {
            throw new ProblemException(Problem.NotFound(GofsOptions.NeedsZone));
        }

        var outline = MapOutline.Around(roads.SelectMany(road => road).Select(point => new GeoPoint(point.Lat, point.Lon)));
        var ring = Array.ConvertAll(outline.Polygons[0][0], corner => new Position(corner.Lat, corner.Lon));
        return new AreaView(
            "map",
            _options.Name!,
            [
                [ring],
            ]
        );
    }

    private async Task<Dictionary<string, CompressedResponse>> MakeFiles()
    {
        var areas = await _areas.Get();
        var terms = await _grains.GetGrain<IServiceGrain>(0).Terms();
        var locale = await _grains.GetGrain<ICityLocaleGrain>(0).Locale();
        var zones = areas.SelectMany(ZonesOf, (area, zone) => (Area: area.Id, Zone: zone)).ToList();
        var types = Array.ConvertAll(terms.Cabs, TypeOf);
        var zonesByArea = zones.ToLookup(part => part.Area, part => part.Zone.ZoneId);
        var schedule = new GofsSchedule(terms, zonesByArea, Array.ConvertAll(types, type => type.VehicleTypeId));
        var system = new SystemInformation(
            _options.Language,
            locale.TimeZone,
            _options.Name!,
            _options.BookingUrl,
            _options.Phone
        );
        Dictionary<string, object> contents = new()
        {
            ["system_information"] = system,
            ["service_brands"] = new { ServiceBrands = new[] { BrandOfService() } },
            ["vehicle_types"] = new { VehicleTypes = types },
            ["zones"] = new { Zones = new { Type = "FeatureCollection", Features = zones.Select(part => part.Zone) } },
            ["calendars"] = new { schedule.Calendars },
            ["operating_rules"] = new { OperatingRules = schedule.Rules },
            ["booking_rules"] = new { BookingRules = BookingRules(terms, [.. zones.Select(part => part.Zone.ZoneId)]) },
        };
        return contents.ToDictionary(file => file.Key, file => GofsFile.Of(file.Value, TtlSeconds).Compressed());
    }

    private ServiceBrand BrandOfService()
    {
        var rgb = Convert.FromHexString(_options.Color);
        var isLight = 0.299 * rgb[0] + 0.587 * rgb[1] + 0.114 * rgb[2] > 140;
        return new ServiceBrand(Brand, _options.Name!, _options.Color, BrandTextColor: isLight ? "000000" : "FFFFFF");
    }

    private BookingRule[] BookingRules(ServiceTerms terms, string[] zones)
    {
        var walk = terms.MaxWalkMetres is { } metres ? Invariant($" Cabs call at fixed stops, up to {metres} m away.") : "";
        var message = $"A shared ride, for a party of up to {terms.Cabs.Max(cab => cab.Seats)}.{walk}";
        var now = new BookingRule(zones, BookingRule.RealTime, message, _options.Phone, _options.BookingUrl);
        var ahead = now with
        {
            BookingType = BookingRule.WithNotice,
            PriorNoticeDurationMin = 0,
            PriorNoticeDurationMax = (int)TimeSpan.FromDays(terms.MaxDaysAhead).TotalMinutes,
        };
        return ahead.PriorNoticeDurationMax > 0 ? [now, ahead] : [now];
    }
}
