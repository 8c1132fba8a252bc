using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using NetTopologySuite.Geometries;
using RideGrains.Core.Travel;
using RideGrains.Data.Tables;
using RideGrains.Dispatch;

namespace RideGrains.Data.Zones;

/// <summary>Zones with drawn borders. Where they overlap, the first id in ordinal order has the point.</summary>
public sealed class PolygonZones : IZoneMap
{
    private readonly ConcurrentDictionary<(string Zone, double Reach), string[]> _neighbours = [];
    private readonly ILookup<string, Polygon> _partsInDegrees;
    private readonly ZoneShape[] _shapes;
    private readonly Dictionary<string, ZoneShape> _byId;
    private readonly FlatMap _map;

    /// <param name="parts">The polygons of each zone, with longitude as X and latitude as Y.</param>
    internal PolygonZones(ILookup<string, Polygon> parts)
    {
        _partsInDegrees = parts;
        _map = new FlatMap([.. parts.SelectMany(zone => zone)]);
        _shapes = [.. parts.OrderBy(zone => zone.Key, StringComparer.Ordinal).Select(InMetres)];
        _byId = _shapes.ToDictionary(shape => shape.Id);
    }

    /// <summary>In ordinal order.</summary>
    public IEnumerable<string> Ids => _shapes.Select(shape => shape.Id);

    /// <summary>A hash of the ids and borders, in hexadecimal.</summary>
    public string Fingerprint()
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (var id in Ids)
        {
            hash.AppendData(Encoding.UTF8.GetBytes(id + '\n'));
            foreach (var corner in _partsInDegrees[id].SelectMany(part => part.Coordinates))
            {
                hash.AppendData(MemoryMarshal.AsBytes<double>([corner.X, corner.Y]));
            }
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset(), 0, 16);
    }

    public string ZoneOf(GeoPoint point)
    {
        var at = _map.ToMetres(point);
        var zone = Array.Find(_shapes, shape => shape.Holds(at)) ?? Nearest(at);
        return zone.Id;
    }

    public IReadOnlyList<string> Neighbours(string zone, double reachMetres)
    {
        if (!_byId.TryGetValue(zone, out var shape))
        {
            return [];
        }

        return _neighbours.GetOrAdd((zone, reachMetres), _ => FindNeighbours(shape, reachMetres));
    }

    public IReadOnlyList<IReadOnlyList<GeoPoint>> Outline(string zone) =>
        [.. _partsInDegrees[zone].Select(part => part.Shell.Coordinates.Select(at => new GeoPoint(at.Y, at.X)).ToArray())];

    /// <summary>A point inside a zone, or null when there is no such zone.</summary>
    internal GeoPoint? Draw(string zone, SeededDraws draws)
    {
        var shape = _byId.GetValueOrDefault(zone) ?? _byId.GetValueOrDefault(NumberText.WithoutZeroFraction(zone));
        if (shape is null)
        {
            return null;
        }

        return _map.ToPoint(shape.Draw(draws));
    }

    // Always asked of the same one of the two, so that being neighbours is mutual.
    private static bool AreNear(ZoneShape a, ZoneShape b, double metres) =>
        a != b && (string.CompareOrdinal(a.Id, b.Id) < 0 ? a.IsCloserThan(metres, b) : b.IsCloserThan(metres, a));

    private ZoneShape InMetres(IGrouping<string, Polygon> zone) => new(zone.Key, [.. zone.Select(_map.ToMetres)]);

    private string[] FindNeighbours(ZoneShape shape, double reachMetres) =>
        [.. _shapes.Where(other => AreNear(shape, other, reachMetres)).Select(other => other.Id)];

    private ZoneShape Nearest(Coordinate at)
    {
        var spot = new Envelope(at);
        var nearest = _shapes[0];
        var nearestMetres = double.PositiveInfinity;
        foreach (var shape in _shapes.OrderBy(shape => shape.Bounds.Distance(spot)))
        {
            // No border is nearer than the box around it.
            if (shape.Bounds.Distance(spot) >= nearestMetres)
            {
                break;
            }

            var metres = shape.MetresToBorder(at);
            if (metres < nearestMetres)
            {
                nearest = shape;
                nearestMetres = metres;
            }
        }

        return nearest;
    }
}
