using RideGrains.Core.Matching;
using RideGrains.Dispatch;
using RideGrains.Dispatch.Learning;

namespace RideGrains.Studies.Learning;

/// <summary>One day of the file with one draw of its riders' detour sensitivities, played out under every arm.</summary>
/// <param name="Profit">From pooling riders only, for each arm.</param>
/// <param name="Pooling">The riders who pool, for each arm.</param>
public sealed record SimulatedDay(DateOnly Date, int Requests, IReadOnlyList<double> Profit, IReadOnlyList<int> Pooling)
{
    // A file of few days gets several draws for each, up to this many simulated days and riders in all.
    private const int WantedDays = 32;
    private const int RiderBudget = 200_000;

    public Currency Currency { get; init; } = Currency.Dollar;

    public static IReadOnlyList<SimulatedDay> All(
        StudyInput input,
        IReadOnlyList<double> arms,
        AcceptanceTable? table,
        JobRunner jobs
    )
    {
        var drawsAndMinutes =
            from draw in Enumerable.Range(0, DrawsPerDate(input, table))
            from minute in input.Minutes
            select (Draw: draw, Minute: minute);
        var minutes = jobs.Map(drawsAndMinutes, job => Simulate(job.Draw, job.Minute));
        var days = minutes.GroupBy(minute => (minute.Draw, minute.Date));
        return [.. days.Select(day => AddUp([.. day]) with { Currency = input.Currency })];

        SimulatedMinute Simulate(int draw, Minute minute)
        {
            var acceptance = new Acceptance(new Draws(input.Seed).For(draw).Seed, table);
            var atMinute = input.At(minute.Start);
            Rider[] riders = [.. minute.Trips.Select(trip => atMinute.RiderOf(trip, acceptance))];
            ArmResult[] byArm = [.. arms.Select(theta => Match(atMinute, riders, acceptance, theta, jobs.Cancellation))];
            return new SimulatedMinute(draw, DateOf(minute), riders.Length, byArm);
        }
    }

    /// <summary>What a learner sees of this day when it chose this arm.</summary>
    public Trial AsTrial(int arm, double theta) => new(theta, Requests, Currency.ToCents(Profit[arm]));

    private static DateOnly DateOf(Minute minute) => DateOnly.FromDateTime(minute.Start.DateTime);

    private static int DrawsPerDate(StudyInput input, AcceptanceTable? table)
    {
        var trips = input.Minutes.SelectMany(minute => minute.Trips);
        var nothingIsDrawn = table is null && trips.All(trip => trip.Trip.DetourSensitivity is not null);
        if (nothingIsDrawn)
        {
            return 1;
        }

        var dates = input.Minutes.DistinctBy(DateOf).Count();
        var wanted = (WantedDays + dates - 1) / dates;
        return Math.Clamp(RiderBudget / input.Requests, 1, wanted);
    }

    private static ArmResult Match(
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
        var plan = new GreedyMatcher().Match(batch, cancellation);
        return new ArmResult(plan.Profit, batch.Riders.Count);
    }

    private static SimulatedDay AddUp(SimulatedMinute[] minutes)
    {
        var arms = Enumerable.Range(0, minutes[0].ByArm.Length);
        double[] profit = [.. arms.Select(arm => minutes.Sum(minute => minute.ByArm[arm].Profit))];
        int[] pooling = [.. arms.Select(arm => minutes.Sum(minute => minute.ByArm[arm].Pooling))];
        return new SimulatedDay(minutes[0].Date, minutes.Sum(minute => minute.Requests), profit, pooling);
    }

    private readonly record struct ArmResult(double Profit, int Pooling);

    private sealed record SimulatedMinute(int Draw, DateOnly Date, int Requests, ArmResult[] ByArm);
}
