using RideGrains.Core.Matching;
using RideGrains.Dispatch;
using RideGrains.Dispatch.Learning;

namespace RideGrains.Studies.Learning;

/// <summary>One day of the file with one draw of its riders' tastes, played out under every arm.</summary>
/// <param name="Profit">From pooling riders only, in dollars, for each arm.</param>
/// <param name="Pooling">The riders who pool, for each arm.</param>
public sealed record SimulatedDay(DateOnly Date, int Requests, IReadOnlyList<double> Profit, IReadOnlyList<int> Pooling)
{
    /// <summary>A file of few days gets several draws for each, up to this many simulated days and riders in all.</summary>
    private const int WantedDays = 32,
        RiderBudget = 200_000;

    public static IReadOnlyList<SimulatedDay> All(StudyInput input, IReadOnlyList<double> arms, AcceptanceTable? table, Work work)
    {
        var dates = input.Minutes.DistinctBy(DateOf).Count();
        var allStated =
            table is null && input.Minutes.All(minute => minute.Trips.All(trip => trip.Trip.DetourSensitivity is not null));
        var draws = allStated ? 1 : Math.Clamp(RiderBudget / input.Requests, 1, (WantedDays + dates - 1) / dates);
        var minutes = work.Map(
            Enumerable.Range(0, draws).SelectMany(draw => input.Minutes.Select(minute => (draw, minute))),
            job =>
            {
                var acceptance = new Acceptance(new Draws(input.Seed).For(job.draw).Seed, table);
                Rider[] riders = [.. job.minute.Trips.Select(trip => StudyInput.RiderOf(trip, acceptance))];
                var outcomes = arms.Select(theta => Match(input, riders, acceptance, theta, work.Cancellation)).ToArray();
                return (job.draw, Date: DateOf(job.minute), Requests: riders.Length, Outcomes: outcomes);
            }
        );

        return
        [
            .. minutes
                .GroupBy(minute => (minute.draw, minute.Date))
                .Select(day => new SimulatedDay(
                    day.Key.Date,
                    day.Sum(minute => minute.Requests),
                    [.. arms.Select((_, arm) => day.Sum(minute => minute.Outcomes[arm].Profit))],
                    [.. arms.Select((_, arm) => day.Sum(minute => minute.Outcomes[arm].Pooling))]
                )),
        ];
    }

    public Trial Under(int arm, double theta) => new(theta, Requests, Money.ToCents(Profit[arm]));

    private static DateOnly DateOf(Minute minute) => DateOnly.FromDateTime(minute.Start.DateTime);

    private static (double Profit, int Pooling) Match(
        StudyInput input,
        Rider[] riders,
        Acceptance acceptance,
        double theta,
        CancellationToken cancellation
    )
    {
        var discount = input.Rules.Discount.WithTheta(theta);
        var pooling = riders
            .Select(rider => rider with { Discount = discount })
            .Where(rider => rider.Pool && acceptance.Pools(rider, theta));
        var batch = new Batch(input.Travel, input.Rules with { Discount = discount }, pooling);
        return (new GreedyMatcher().Match(batch, cancellation).Profit, batch.Riders.Count);
    }
}
