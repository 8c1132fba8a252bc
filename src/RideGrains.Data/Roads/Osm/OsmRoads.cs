namespace RideGrains.Data.Roads.Osm;

/// <summary>Turns an OpenStreetMap file into the roads that a cab may drive, and the turns that it may not make.</summary>
internal static class OsmRoads
{
    public static RoadMap Read(IOsmSource source, AccessRules rules)
    {
        var extract = new OsmExtract(source, rules);
        var map = new SegmentMap(extract);
        var segmentTurns = TurnFinder.Find(map, extract.Restrictions);

        // With nodes at its two ends, the via part of a turn is made of whole roads.
        var viaEnds = segmentTurns.SelectMany(turn => new[] { map.Segments[turn.Path[0]].To, map.Segments[turn.Path[^1]].From });
        var merged = new ChainMerger(map.Points, map.Segments).Merge(required: [.. viaEnds]);

        var roadTurns = segmentTurns.ConvertAll(turn => turn with { Path = RoadsAlong(turn.Path, merged.RoadOfSegment) });
        var forbiddenPaths = new ForbiddenPaths(merged.Nodes.Count, merged.Roads).Of(roadTurns);
        return new RoadMap(merged.Nodes, merged.Roads, forbiddenPaths);
    }

    private static int[] RoadsAlong(int[] segments, int[] roadOfSegment)
    {
        var roads = Array.ConvertAll(segments, segment => roadOfSegment[segment]);
        return [roads[0], .. roads[1..^1].Distinct(), roads[^1]];
    }
}
