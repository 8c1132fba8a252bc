using RideGrains.Core.Matching;

namespace RideGrains.Studies.Matching;

/// <summary>The paper's section 3.3: the methods against the optimum on small batches, then on the whole file at once.</summary>
/// <param name="Refusals">Why methods are missing, as sentences.</param>
public sealed record MatchingStudy(
    IReadOnlyList<MethodScore> Small,
    IReadOnlyList<MethodScore> Whole,
    IReadOnlyList<string> Refusals
)
{
    public const int DefaultRuns = 30;

    /// <summary>A longer file is cut to its first riders, since the work grows with their square.</summary>
    internal const int MostWholeRiders = 25_000;

    /// <summary>The small batches' share of the progress bar.</summary>
    private const double SmallShareOfWork = 0.4;

    private static readonly int[] Sizes = [5, 8, 10, 15, 20, 22];

    /// <param name="runs">The batches of each size, drawn from the whole file.</param>
    public static MatchingStudy Run(StudyInput input, IReadOnlyList<StudiedMethod> methods, int runs, JobRunner jobs)
    {
        var draws = new RiderDraws(input);
        var smallBatches =
            from size in Sizes
            where size <= draws.Riders.Length
            from run in Enumerable.Range(0, runs)
            select draws.Batch(size, run, input.Rules);
        var small = AttemptAll(methods, smallBatches, jobs.ReportingBetween(0, SmallShareOfWork));
        var bySize = small.GroupBy(attempt => attempt.Batch.Riders.Count);
        var smallScores = bySize.SelectMany(attempts => Score(attempts, MeanOptimum(attempts)));

        var wholeBatch = new Batch(draws.Input.Travel, input.Rules, draws.Riders.Take(MostWholeRiders));
        var whole = AttemptAll(methods, [wholeBatch], jobs.ReportingBetween(SmallShareOfWork, 1));
        var greedy = whole.FirstOrDefault(attempt => attempt.Method == "greedy");
        var wholeScores = Score(whole, greedy?.Plan?.Profit);

        return new MatchingStudy([.. smallScores], [.. wholeScores], [.. FirstRefusals(small.Concat(whole))]);
    }

    private static Attempt[] AttemptAll(IReadOnlyList<StudiedMethod> methods, IEnumerable<Batch> batches, JobRunner jobs)
    {
        var pairings =
            from batch in batches
            from method in methods
            where batch.Riders.Count <= method.MostRiders
            select (method.Matcher, Batch: batch);

        // One at a time, so that no method is timed while another takes its cores.
        return jobs.Map(pairings, job => Attempt.Of(job.Matcher, job.Batch, jobs.Cancellation), threads: 1);
    }

    private static IEnumerable<string> FirstRefusals(IEnumerable<Attempt> attempts) =>
        attempts
            .Where(attempt => attempt.WasRefused)
            .DistinctBy(attempt => attempt.Method)
            .Select(attempt => $"{attempt.Method} refused {attempt.Batch.Riders.Count} riders: {attempt.Refusal}");

    /// <summary>The mean of each batch's tightest bound, which is its optimum once a method has proved that.</summary>
    /// <returns>Null when some batch has no bound.</returns>
    private static double? MeanOptimum(IEnumerable<Attempt> attempts)
    {
        var byBatch = attempts.GroupBy(attempt => attempt.Batch);
        var bounds = byBatch.Select(batch => batch.Min(attempt => attempt.Plan?.UpperBound)).ToList();
        return bounds.Contains(null) ? null : bounds.Average();
    }

    /// <summary>A score for each method that refused none of these batches, which are all of one size.</summary>
    private static IEnumerable<MethodScore> Score(IEnumerable<Attempt> attempts, double? referenceProfit)
    {
        foreach (var method in attempts.GroupBy(attempt => attempt.Method))
        {
            if (method.Any(attempt => attempt.WasRefused))
            {
                continue;
            }

            var plans = method.Select(attempt => attempt.Plan!).ToList();
            var profit = plans.Average(plan => plan.Profit);
            yield return new MethodScore(
                Riders: method.First().Batch.Riders.Count,
                Method: method.Key,
                Profit: profit,
                Share: referenceProfit > 0 ? profit / referenceProfit : null,
                Seconds: Spread.Of(method.Select(attempt => attempt.Seconds)).Median,
                Cabs: plans.Average(plan => plan.Routes.Count),
                Proved: plans.Average(plan => plan.Optimal ? 1.0 : 0)
            );
        }
    }
}
