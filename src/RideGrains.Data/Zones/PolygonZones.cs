using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using RideGrains.Core.Travel;
using RideGrains.Dispatch;

namespace RideGrains.Data.Zones;

/// <summary>Zones with drawn borders. Where they overlap, the first id in ordinal order has the point.</summary>
public sealed class PolygonZones : IZoneMap
{
    private readonly ConcurrentDictionary<(string Zone, double Reach), string[]> _neighbours = [];
    private readonly ILookup<string, Polygon> _degrees;
    private readonly ZoneShape[] _shapes;
    private readonly Dictionary<string, ZoneShape> _byId;
    private readonly double _metresPerDegreeEast;

    /// <param name="parts">The polygons of each zone, with longitude as X and latitude as Y.</param>
    public PolygonZones(ILookup<string, Polygon> parts)
    {
        _degrees = parts;
        var latitudes = parts.SelectMany(zone => zone).Select(part => part.Coordinate.Y).ToList();
        _metresPerDegreeEast =
            GeoPoint.MetresPerDegree * Math.Cos(double.DegreesToRadians((latitudes.Min() + latitudes.Max()) / 2));
        var flatten = AffineTransformation.ScaleInstance(_metresPerDegreeEast, GeoPoint.MetresPerDegree);
        _shapes =
        [
            .. parts
                .OrderBy(zone => zone.Key, StringComparer.Ordinal)
                .Select(zone => new ZoneShape(zone.Key, [.. zone.Select(part => (Polygon)flatten.Transform(part))])),
        ];
        _byId = _shapes.ToDictionary(shape => shape.Id);
    }

    /// <summary>In ordinal order.</summary>
    public IEnumerable<string> Ids => _shapes.Select(shape => shape.Id);

    /// <summary>A whole number that a table or a map wrote as <c>7.0</c> is zone <c>7</c>.</summary>
    public static string Normalise(string id) =>
        id.Split('.', ',') is [[_, ..] whole, [_, ..] zeros] && whole.All(char.IsAsciiDigit) && zeros.All(digit => digit == '0')
            ? whole
            : id;

    /// <summary>A hash of the ids and borders, in hexadecimal.</summary>
    public string Fingerprint()
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (var id in Ids)
        {
            hash.AppendData(Encoding.UTF8.GetBytes(id + '\n'));
            double[] corners = [.. _degrees[id].SelectMany(part => part.Coordinates).SelectMany(at => new[] { at.X, at.Y })];
            hash.AppendData(MemoryMarshal.AsBytes(corners.AsSpan()));
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset(), 0, 16);
    }

    public string ZoneOf(GeoPoint point)
    {
        var at = new Coordinate(point.Lon * _metresPerDegreeEast, point.Lat * GeoPoint.MetresPerDegree);
        return (Array.Find(_shapes, shape => shape.Holds(at)) ?? Nearest(at)).Id;
    }

    public IReadOnlyList<string> Neighbours(string zone, double reachMetres) =>
        _byId.TryGetValue(zone, out var shape)
            ? _neighbours.GetOrAdd((zone, reachMetres), _ =>
                [.. _shapes.Where(other => AreNear(shape, other, reachMetres)).Select(other => other.Id)]
            )
            : [];

    public IReadOnlyList<IReadOnlyList<GeoPoint>> Outline(string zone) =>
        [.. _degrees[zone].Select(part => part.Shell.Coordinates.Select(at => new GeoPoint(at.Y, at.X)).ToArray())];

    /// <summary>A point inside a zone, or null when there is no such zone.</summary>
    public GeoPoint? Draw(string zone, SeededDraws draws) =>
        (_byId.GetValueOrDefault(zone) ?? _byId.GetValueOrDefault(Normalise(zone)))?.Draw(draws) is { } at
            ? new GeoPoint(at.Y / GeoPoint.MetresPerDegree, at.X / _metresPerDegreeEast)
            : null;

    // Always asked of the same one of the two, so that being neighbours is mutual.
    private static bool AreNear(ZoneShape a, ZoneShape b, double metres) =>
        a != b && (string.CompareOrdinal(a.Id, b.Id) < 0 ? a.IsCloserThan(metres, b) : b.IsCloserThan(metres, a));

    private ZoneShape Nearest(Coordinate at)
    {
        var spot = new Envelope(at);
        var (best, least) = (_shapes[0], double.PositiveInfinity);
        foreach (
            var shape in _shapes
                .OrderBy(shape => shape.Bounds.Distance(spot))
                .TakeWhile(shape => shape.Bounds.Distance(spot) < least)
        )
        {
            if (shape.MetresToBorder(at) is var metres && metres < least)
            {
                (best, least) = (shape, metres);
            }
        }

        return best;
    }
}
