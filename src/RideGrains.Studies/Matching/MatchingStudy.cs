using RideGrains.Core.Matching;
using RideGrains.Dispatch.Learning;

namespace RideGrains.Studies.Matching;

/// <summary>A method's means over the batches of one size.</summary>
/// <param name="Share">Of the optimum for small batches, and of greedy's profit for the whole file; null without one.</param>
/// <param name="Seconds">The median.</param>
/// <param name="Proved">The share of batches for which the method proved its plan the best.</param>
public sealed record MethodScore(
    int Riders,
    string Method,
    double Profit,
    double? Share,
    double Seconds,
    double Cabs,
    double Proved
);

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
    public const int MostWholeRiders = 25_000;

    public static IReadOnlyList<int> Sizes { get; } = [5, 8, 10, 15, 20, 22];

    /// <param name="runs">The batches of each size, drawn from the whole file.</param>
    public static MatchingStudy Run(StudyInput input, IReadOnlyList<Contender> contenders, int runs, Work work)
    {
        var acceptance = new Acceptance(input.Seed);
        Rider[] riders =
        [
            .. input.Minutes.SelectMany(minute => minute.Trips).Select(trip => StudyInput.RiderOf(trip, acceptance)),
        ];
        var draws = new Draws(input.Seed).For("batches");
        var batches = Sizes
            .Where(size => size <= riders.Length)
            .SelectMany(size => Enumerable.Range(0, runs).Select(run => Draw(riders, size, draws.For(size).For(run))));

        // One at a time, so that no method is timed while another takes its cores.
        Attempt[] Try(IEnumerable<IEnumerable<Rider>> groups, Work part) =>
            part.Map(
                groups
                    .Select(group => new Batch(input.Travel, input.Rules, group))
                    .SelectMany(batch =>
                        contenders
                            .Where(contender => batch.Riders.Count <= contender.MostRiders)
                            .Select(contender => (contender.Matcher, batch))
                    ),
                job => Attempt.Of(job.Matcher, job.batch, work.Cancellation),
                threads: 1
            );

        var small = Try(batches, work.Part(0, 0.4));
        var whole = Try([riders.Take(MostWholeRiders)], work.Part(0.4, 1));
        return new MatchingStudy(
            [.. small.GroupBy(attempt => attempt.Batch.Riders.Count).SelectMany(size => Score(size, Optimum(size)))],
            [.. Score(whole, whole.FirstOrDefault(attempt => attempt.Method == "greedy")?.Plan?.Profit)],
            [
                .. small
                    .Concat(whole)
                    .Where(attempt => attempt.Plan is null)
                    .DistinctBy(attempt => attempt.Method)
                    .Select(attempt => $"{attempt.Method} refused {attempt.Batch.Riders.Count} riders: {attempt.Refusal}"),
            ]
        );
    }

    private static Rider[] Draw(Rider[] riders, int size, Draws draws) =>
        [
            .. Enumerable
                .InfiniteSequence(0, 1)
                .Select(pick => draws.For(pick).Below(riders.Length))
                .Distinct()
                .Take(size)
                .Select(at => riders[at]),
        ];

    /// <summary>The mean of each batch's tightest bound, which is its optimum once a method has proved that.</summary>
    private static double? Optimum(IEnumerable<Attempt> attempts)
    {
        var bounds = attempts
            .GroupBy(attempt => attempt.Batch)
            .Select(batch => batch.Min(attempt => attempt.Plan?.UpperBound))
            .ToList();
        return bounds.Contains(null) ? null : bounds.Average();
    }

    private static IEnumerable<MethodScore> Score(IEnumerable<Attempt> attempts, double? yardstick) =>
        from method in attempts.GroupBy(attempt => attempt.Method)
        where method.All(attempt => attempt.Plan is not null)
        let plans = method.Select(attempt => attempt.Plan!).ToList()
        let profit = plans.Average(plan => plan.Profit)
        select new MethodScore(
            method.First().Batch.Riders.Count,
            method.Key,
            profit,
            yardstick > 0 ? profit / yardstick : null,
            Spread.Of(method.Select(attempt => attempt.Seconds)).Median,
            plans.Average(plan => plan.Routes.Count),
            plans.Average(plan => plan.Optimal ? 1.0 : 0)
        );
}
