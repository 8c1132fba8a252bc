namespace RideGrains.Data.Trips;

/// <summary>Orders any number of trips by time and then id: sorted runs wait in a temporary file, and are merged.</summary>
internal static class TripSorter
{
    private static readonly Comparer<TripRow> Order = Comparer<TripRow>.Create(
        (a, b) => a.Trip.Time.CompareTo(b.Trip.Time) is not 0 and var order ? order : string.CompareOrdinal(a.Trip.Id, b.Trip.Id)
    );

    /// <param name="runLength">The most trips in memory at once.</param>
    public static IEnumerable<TripRow> Sort(IEnumerable<TripRow> rows, int runLength = 50_000)
    {
        using var spill = new TripSpill();
        List<IEnumerable<TripRow>> runs = [];
        List<TripRow> run = [];
        foreach (var row in rows)
        {
            if (run.Count == runLength)
            {
                run.Sort(Order);
                runs.Add(spill.Store(run));
                run.Clear();
            }

            run.Add(row);
        }

        run.Sort(Order);
        runs.Add(run);
        var heads = new PriorityQueue<IEnumerator<TripRow>, TripRow>(Order);
        runs.ForEach(sorted => Advance(sorted.GetEnumerator()));
        while (heads.TryDequeue(out var rest, out var first))
        {
            yield return first;
            Advance(rest);
        }

        void Advance(IEnumerator<TripRow> sorted)
        {
            if (sorted.MoveNext())
            {
                heads.Enqueue(sorted, sorted.Current);
            }
        }
    }
}
