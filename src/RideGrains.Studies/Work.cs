using System.Collections.Concurrent;

namespace RideGrains.Studies;

/// <summary>Runs a study's independent jobs on all cores, with progress and cancellation.</summary>
public sealed class Work(IProgress<double>? progress = null, CancellationToken cancellation = default)
{
    private (double From, double To) _span = (0, 1);

    public CancellationToken Cancellation => cancellation;

    /// <summary>The same work, reporting into one stretch of the progress bar.</summary>
    public Work Part(double from, double to) => new(progress, cancellation) { _span = (from, to) };

    /// <summary>The jobs' results in the order of the items, whatever the number of threads.</summary>
    /// <param name="threads">The most jobs at once; null for one a core.</param>
    public TResult[] Map<TItem, TResult>(IEnumerable<TItem> items, Func<TItem, TResult> job, int? threads = null)
    {
        TItem[] all = [.. items];
        var results = new TResult[all.Length];
        var done = 0;
        var options = new ParallelOptions
        {
            CancellationToken = cancellation,
            MaxDegreeOfParallelism = threads ?? Environment.ProcessorCount,
        };
        Parallel.ForEach(
            Partitioner.Create(Enumerable.Range(0, all.Length), EnumerablePartitionerOptions.NoBuffering),
            options,
            at =>
            {
                results[at] = job(all[at]);
                progress?.Report(double.Lerp(_span.From, _span.To, (double)Interlocked.Increment(ref done) / all.Length));
            }
        );
        return results;
    }
}
