namespace RideGrains.Data.Trips;

/// <summary>Orders any number of trips by time and then id: sorted chunks wait in a temporary file, and are merged.</summary>
internal static class TripSorter
{
    private static readonly Comparer<TripRow> Order = Comparer<TripRow>.Create(ByTimeThenId);

    /// <param name="chunkLength">The most trips in memory at once.</param>
    public static IEnumerable<TripRow> Sort(IEnumerable<TripRow> rows, int chunkLength = 50_000)
    {
        using var file = new TripChunkFile();
        List<IEnumerable<TripRow>> sortedChunks = [];
        List<TripRow> chunk = [];
        foreach (var row in rows)
        {
            if (chunk.Count == chunkLength)
            {
                chunk.Sort(Order);
                sortedChunks.Add(file.Store(chunk));
                chunk.Clear();
            }

            chunk.Add(row);
        }

        chunk.Sort(Order);
        sortedChunks.Add(chunk);
        foreach (var row in Merge(sortedChunks))
        {
            yield return row;
        }
    }

    private static int ByTimeThenId(TripRow a, TripRow b)
    {
        var byTime = a.Trip.Time.CompareTo(b.Trip.Time);
        return byTime != 0 ? byTime : string.CompareOrdinal(a.Trip.Id, b.Trip.Id);
    }

    private static IEnumerable<TripRow> Merge(List<IEnumerable<TripRow>> sortedChunks)
    {
        var byNextRow = new PriorityQueue<IEnumerator<TripRow>, TripRow>(Order);
        foreach (var chunk in sortedChunks)
        {
            EnqueueUnlessEnded(chunk.GetEnumerator());
        }

        while (byNextRow.TryDequeue(out var chunk, out var row))
        {
            yield return row;
            EnqueueUnlessEnded(chunk);
        }

        void EnqueueUnlessEnded(IEnumerator<TripRow> chunk)
        {
            if (chunk.MoveNext())
            {
                byNextRow.Enqueue(chunk, chunk.Current);
            }
        }
    }
}
