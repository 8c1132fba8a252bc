namespace RideGrains.Core.Matching.Search;

/// <summary>Runs independent steps, on all cores when that is worth it.</summary>
internal static class ParallelLoop
{
    /// <param name="scratch">Makes the state that one thread keeps between its steps.</param>
    public static void For<T>(int count, bool parallel, Func<T> scratch, Action<int, T> step, CancellationToken cancellation)
    {
        var lastTaken = -1;
        if (parallel)
        {
            Parallel.For(0, Environment.ProcessorCount, new ParallelOptions { CancellationToken = cancellation }, Drain);
        }
        else
        {
            Drain(0);
        }

        int TakeIndex() => Interlocked.Increment(ref lastTaken);

        void Drain(int worker)
        {
            var state = scratch();
            for (var index = TakeIndex(); index < count; index = TakeIndex())
            {
                cancellation.ThrowIfCancellationRequested();
                step(index, state);
            }
        }
    }
}
