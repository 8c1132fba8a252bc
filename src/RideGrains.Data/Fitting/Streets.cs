using RideGrains.Core.Travel;

namespace RideGrains.Data.Fitting;

/// <summary>Finds the streets of a map that has no names: chains of roads that each go straight on from the one before.</summary>
internal static class Streets
{
    private const int None = -1;
    private const double MaxBendRadians = Math.PI / 6;

    /// <summary>For each road, a number that the roads of its street share. Each direction is a street of its own.</summary>
    public static int[] Of(RoadNetwork map)
    {
        var bearings = map.Roads.Select(road => Bearing(map, road)).ToArray();
        var streets = Array.ConvertAll(bearings, _ => None);
        for (var first = 0; first < streets.Length; first++)
        {
            if (streets[first] == None)
            {
                streets[first] = first;
                Follow(first, road => map.Leaving[map.Roads[road].To]);
                Follow(first, road => map.Arriving[map.Roads[road].From]);
            }
        }

        return streets;

        void Follow(int first, Func<int, ReadOnlySpan<Arc>> arcsBeyond)
        {
            var road = Straightest(first, arcsBeyond(first));
            while (road != None && streets[road] == None)
            {
                streets[road] = first;
                road = Straightest(road, arcsBeyond(road));
            }
        }

        int Straightest(int road, ReadOnlySpan<Arc> arcs)
        {
            var straightest = None;
            var leastBend = MaxBendRadians;
            foreach (var arc in arcs)
            {
                var bend = Math.Abs(Math.IEEERemainder(bearings[arc.Road] - bearings[road], Math.Tau));
                if (bend < leastBend)
                {
                    straightest = arc.Road;
                    leastBend = bend;
                }
            }

            return straightest;
        }
    }

    /// <summary>The direction from a road's start to its end, in radians east of north.</summary>
    public static double Bearing(RoadNetwork map, Road road)
    {
        var start = map.Nodes[road.From];
        var end = map.Nodes[road.To];
        return Math.Atan2((end.Lon - start.Lon) * Math.Cos(double.DegreesToRadians(start.Lat)), end.Lat - start.Lat);
    }
}
