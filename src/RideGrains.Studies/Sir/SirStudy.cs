using RideGrains.Core;
using RideGrains.Core.Matching;
using RideGrains.Dispatch.Learning;
using RideGrains.Matchers.Pairing;
using static System.FormattableString;

namespace RideGrains.Studies.Sir;

/// <summary>The paper's section 5: whether the riders whom SIR-γ wins make up for the matches that it forbids.</summary>
public static class SirStudy
{
    public const int DefaultRealisations = 30;
    public const int Seats = 2;

    private const int MostMinutes = 60;

    /// <summary>Each minute is paired thousands of times, so it must be smaller than a single batch may be.</summary>
    private const int MostRidersInMinute = 2000;

    private static readonly double[] Gammas = [.. Enumerable.Range(0, 10).Select(step => step / 10.0)];

    /// <summary>The paper's values, after a 0 that shows SIR with nobody won over.</summary>
    private static readonly double[] CIns = [.. Enumerable.Range(0, 11).Select(step => step * 100.0)];

    /// <summary>The input cut to its busiest stretch of <see cref="MostMinutes"/> minutes with trips.</summary>
    public static StudyInput Narrow(StudyInput input)
    {
        var starts = Enumerable.Range(0, Math.Max(1, input.Minutes.Count - MostMinutes + 1));
        var busiest = starts.MaxBy(start => input.Minutes.Skip(start).Take(MostMinutes).Sum(minute => minute.Trips.Count));
        return input with { Minutes = [.. input.Minutes.Skip(busiest).Take(MostMinutes)] };
    }

    /// <param name="input">With at most <see cref="Seats"/> seats a cab. Its own SIR rule is ignored.</param>
    public static SirCurves Run(StudyInput input, SirReading reading, int realisations, JobRunner jobs)
    {
        RefuseCrowdedMinutes(input);
        var minutes = jobs.Map(input.Minutes, minute =>
            Simulate(input.At(minute.Start), minute, reading, realisations, jobs.Cancellation)
        );
        var customers = minutes.Sum(minute => minute.Customers);
        if (customers == 0)
        {
            throw new BadInputException(
                $"{input.Source} has too few trips for this study: none of them was drawn as a customer."
            );
        }

        List<SirPoint> points = [];
        foreach (var (row, gamma) in Gammas.Index())
        {
            foreach (var (column, cIn) in CIns.Index())
            {
                var profit = minutes.Average(minute => minute.Profit[row, column]);
                var growth = minutes.Sum(minute => minute.NewCustomers[row, column]) / customers;
                points.Add(new SirPoint(gamma, cIn, profit, growth));
            }
        }

        return new SirCurves(minutes.Average(minute => minute.Baseline), points);
    }

    private static void RefuseCrowdedMinutes(StudyInput input)
    {
        var crowded = input.Minutes.FirstOrDefault(minute => minute.Trips.Count > MostRidersInMinute);
        if (crowded is not null)
        {
            var excess = Invariant($"{crowded.Start:yyyy-MM-dd HH:mm} has {crowded.Trips.Count}");
            throw new BadInputException(Invariant($"The study takes at most {MostRidersInMinute} trips a minute; {excess}."));
        }
    }

    private static MinuteResult Simulate(
        StudyInput input,
        Minute minute,
        SirReading reading,
        int realisations,
        CancellationToken cancellation
    )
    {
        var acceptance = new Acceptance(input.Seed);
        Rider[] riders = [.. minute.Trips.Select(trip => input.RiderOf(trip, acceptance))];
        Batch BatchUnder(SirRule? sir) => new(input.Travel, input.Rules with { Sir = sir }, riders);

        var withoutSir = BatchUnder(sir: null);
        var response = new RiderResponse(withoutSir, new Draws(input.Seed).For("market"));
        var baseline = new PairProfits(withoutSir, cancellation).Profit(response.Customers, response.Pooling);
        var result = new MinuteResult(response.Customers.Count(isCustomer => isCustomer), baseline);
        var profitsByGamma = Array.ConvertAll(Gammas, gamma => new PairProfits(
            BatchUnder(new SirRule(gamma, reading)),
            cancellation
        ));
        foreach (var (column, cIn) in CIns.Index())
        {
            // With nobody won over, every realisation is the same.
            var repeats = cIn > 0 ? realisations : 1;
            for (var realisation = 0; realisation < repeats; realisation++)
            {
                cancellation.ThrowIfCancellationRequested();
                bool[] pooling = [.. response.Pooling];
                foreach (var (row, gamma) in Gammas.Index())
                {
                    response.WinOver(pooling, realisation, gamma, cIn);
                    result.Profit[row, column] += profitsByGamma[row].Profit(response.Customers, pooling) / repeats;
                    result.NewCustomers[row, column] += (double)response.CountNewCustomers(pooling) / repeats;
                }
            }
        }

        return result;
    }

    /// <summary>One minute's means over the realisations, with a row for each γ and a column for each c_in.</summary>
    private sealed record MinuteResult(int Customers, double Baseline)
    {
        public double[,] Profit { get; } = new double[Gammas.Length, CIns.Length];

        public double[,] NewCustomers { get; } = new double[Gammas.Length, CIns.Length];
    }
}
