using System.Collections.Concurrent;

namespace RideGrains.Studies;

/// <summary>Runs a study's independent jobs on all cores, with progress and cancellation.</summary>
public sealed class JobRunner(IProgress<double>? progress = null, CancellationToken cancellation = default)
{
    private (double From, double To) _stretch = (0, 1);

    internal CancellationToken Cancellation => cancellation;

    /// <summary>A runner that reports into one stretch of the progress bar.</summary>
    internal JobRunner ReportingBetween(double from, double to) => new(progress, cancellation) { _stretch = (from, to) };

    internal JobRunner WithoutProgress() => new(progress: null, cancellation);

    /// <summary>The jobs' results in the order of the items, whatever the number of threads.</summary>
    /// <param name="threads">The most jobs at once; null for one a core.</param>
    internal TResult[] Map<TItem, TResult>(IEnumerable<TItem> items, Func<TItem, TResult> job, int? threads = null)
    {
        TItem[] all = [.. items];
        var results = new TResult[all.Length];
        var done = 0;
        var options = new ParallelOptions
        {
            CancellationToken = cancellation,
            MaxDegreeOfParallelism = threads ?? Environment.ProcessorCount,
        };
        var oneAtATime = Partitioner.Create(Enumerable.Range(0, all.Length), EnumerablePartitionerOptions.NoBuffering);
        Parallel.ForEach(oneAtATime, options, RunJob);
        return results;

        void RunJob(int index)
        {
            results[index] = job(all[index]);
            var shareDone = (double)Interlocked.Increment(ref done) / all.Length;
            progress?.Report(double.Lerp(_stretch.From, _stretch.To, shareDone));
        }
    }
}
