using System.ComponentModel.DataAnnotations;
using RideGrains.Core;
using RideGrains.Core.Travel;
using RideGrains.Data;
using RideGrains.Data.Roads;
using RideGrains.Dispatch.TravelTimes;

namespace RideGrains.Configuration;

/// <summary>Roads, zones and the calendar.</summary>
public sealed class CitySettings
{
    private static readonly StraightLineTravel DefaultStraightLine = new();

    /// <summary>A path; null for straight-line travel.</summary>
    public string? Network { get; set; }

    /// <summary>Whether the cabs are licensed taxis, and so follow what an OpenStreetMap file says of taxis.</summary>
    public bool TaxiAccess { get; set; } = true;

    /// <summary>A file that <c>traffic fit</c> made for <see cref="Network"/>; null for the network's own times.</summary>
    public string? Traffic { get; set; }

    /// <summary>Where the paths of road networks are kept between runs; null for nowhere.</summary>
    public string? CacheDir { get; set; } = TravelLoader.DefaultCacheFolder;

    [Range(0.0, 100_000)]
    public double SnapMetres { get; set; } = RoadTravel.DefaultSnapMetres;

    [Range(1.0, 10)]
    public double Circuity { get; set; } = DefaultStraightLine.Circuity;

    [Range(1.0, 300)]
    public double SpeedKmh { get; set; } = DefaultStraightLine.SpeedKmh;

    /// <summary>A GeoJSON file; null for a grid.</summary>
    public string? Zones { get; set; }

    [Range(100.0, 1_000_000)]
    public double ZoneMetres { get; set; } = 2000;

    /// <summary>A GeoJSON file of areas with their hours; null for a service that goes everywhere at any time.</summary>
    public string? ServiceAreas { get; set; }

    /// <summary>A table of fixed stops; null for a service from door to door.</summary>
    public string? Stops { get; set; }

    [Range(1.0, 10_000)]
    public double MaxWalkMetres { get; set; } = 400;

    public TimeZoneInfo TimeZone { get; set; } = TimeZoneInfo.Utc;

    /// <summary>For drills: city seconds in a real second, counted from <see cref="ClockAnchor"/>.</summary>
    [Range(1.0, 10_000)]
    public double ClockSpeed { get; set; } = 1;

    /// <summary>The instant at which the city's clock and the real one agree.</summary>
    public DateTimeOffset? ClockAnchor { get; set; }

    /// <summary>Travel at the network's own times, whatever <see cref="Traffic"/> says.</summary>
    public ITravelModel OpenTravel() =>
        TravelLoader.Open(Network, SnapMetres, new StraightLineTravel(Circuity, SpeedKmh), CacheDir, TaxiAccess);

    public Traffic OpenTraffic() =>
        string.IsNullOrEmpty(Traffic) ? Dispatch.TravelTimes.Traffic.Fixed(OpenTravel()) : OpenTraffic(Traffic);

    /// <summary>The times of any traffic file that was fitted to this city's network.</summary>
    public Traffic OpenTraffic(string path)
    {
        if (string.IsNullOrEmpty(Network))
        {
            throw new BadInputException($"{path} has times for the roads of a map. Give that map as --network.");
        }

        return TrafficLoader.Open(path, NetworkFile.Read(Network, TaxiAccess), Network, TimeZone, SnapMetres, CacheDir);
    }

    internal TimeProvider CreateClock()
    {
        if (ClockSpeed == 1)
        {
            return TimeProvider.System;
        }

        var anchor = ClockAnchor
            ?? throw new BadInputException("City:ClockSpeed needs City:ClockAnchor, so that a restart continues the same clock.");
        return new FastClock(anchor, ClockSpeed);
    }
}
