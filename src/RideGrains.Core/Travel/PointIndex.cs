namespace RideGrains.Core.Travel;

/// <summary>
/// Finds the nearest of many points. It is a k-d tree in space, where the nearest by chord is also the nearest by great
/// circle, so the poles and the date line need no care.
/// </summary>
internal sealed class PointIndex
{
    public const int None = -1;

    private const int LeafSize = 8;

    private readonly Entry[] _entries;
    private readonly byte[] _splitAxes;

    public PointIndex(IEnumerable<GeoPoint> points)
    {
        _entries = [.. points.Select(Entry.Of)];
        _splitAxes = new byte[_entries.Length];
        Split(0, _entries.Length);
    }

    /// <summary>The index of the nearest point within reach, the lowest among equally near ones, or <see cref="None"/>.</summary>
    public int Nearest(GeoPoint point, double withinMetres = double.PositiveInfinity)
    {
        var chord = 2 * Math.Sin(Math.Min(Math.PI, withinMetres / GeoPoint.EarthRadiusMetres) / 2);
        var best = (Squared: chord * chord * (1 + 1e-9), Index: int.MaxValue);
        Search(0, _entries.Length, Entry.Of(point, 0), ref best);
        return best.Index == int.MaxValue ? None : best.Index;
    }

    /// <summary>The indexes of the points, in an order that keeps most neighbours together.</summary>
    public IEnumerable<int> InMapOrder() => _entries.Select(entry => entry.Index);

    private void Split(int start, int end)
    {
        if (end - start <= LeafSize)
        {
            return;
        }

        var part = new ArraySegment<Entry>(_entries, start, end - start);
        var widest = Enumerable.Range(0, 3).MaxBy(axis => part.Max(entry => entry[axis]) - part.Min(entry => entry[axis]));
        part.AsSpan().Sort((a, b) => a[widest].CompareTo(b[widest]));
        var middle = (start + end) / 2;
        _splitAxes[middle] = (byte)widest;
        Split(start, middle);
        Split(middle + 1, end);
    }

    private void Search(int start, int end, in Entry target, ref (double Squared, int Index) best)
    {
        if (end - start <= LeafSize)
        {
            for (var at = start; at < end; at++)
            {
                Consider(_entries[at], target, ref best);
            }

            return;
        }

        var middle = (start + end) / 2;
        var gap = target[_splitAxes[middle]] - _entries[middle][_splitAxes[middle]];
        var lower = (Start: start, End: middle);
        var upper = (Start: middle + 1, End: end);
        var near = gap < 0 ? lower : upper;
        var far = gap < 0 ? upper : lower;
        Search(near.Start, near.End, target, ref best);
        if (gap * gap <= best.Squared)
        {
            Consider(_entries[middle], target, ref best);
            Search(far.Start, far.End, target, ref best);
        }
    }

    private static void Consider(in Entry entry, in Entry target, ref (double Squared, int Index) best)
    {
        var x = entry.X - target.X;
        var y = entry.Y - target.Y;
        var z = entry.Z - target.Z;
        var squared = x * x + y * y + z * z;
        if (squared < best.Squared || (squared == best.Squared && entry.Index < best.Index))
        {
            best = (squared, entry.Index);
        }
    }

    private readonly record struct Entry(double X, double Y, double Z, int Index)
    {
        public double this[int axis] =>
            axis switch
            {
                0 => X,
                1 => Y,
                _ => Z,
            };

        public static Entry Of(GeoPoint point, int index)
        {
            var (x, y, z) = StraightLineTravel.Direction(point, length: 1);
            return new Entry(x, y, z, index);
        }
    }
}
