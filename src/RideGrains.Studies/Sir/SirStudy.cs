using RideGrains.Core;
using RideGrains.Core.Matching;
using RideGrains.Dispatch.Learning;

namespace RideGrains.Studies.Sir;

/// <summary>The paper's section 5: whether the riders whom SIR-γ wins make up for the matches that it forbids.</summary>
public static class SirStudy
{
    public const int DefaultRealisations = 30,
        Batches = 60,
        Seats = 2;

    /// <summary>Each minute is paired thousands of times, so it must be smaller than a single batch may be.</summary>
    public const int MostRidersInMinute = 2000;

    public static IReadOnlyList<double> Gammas { get; } = [.. Enumerable.Range(0, 10).Select(step => step / 10.0)];

    /// <summary>The paper's values, after a 0 that shows SIR with nobody won over.</summary>
    public static IReadOnlyList<double> CIns { get; } = [.. Enumerable.Range(0, 11).Select(step => step * 100.0)];

    /// <summary>The input cut to its busiest run of <see cref="Batches"/> minutes with requests.</summary>
    public static StudyInput Narrow(StudyInput input)
    {
        var starts = Enumerable.Range(0, Math.Max(1, input.Minutes.Count - Batches + 1));
        var busiest = starts.MaxBy(start => input.Minutes.Skip(start).Take(Batches).Sum(minute => minute.Trips.Count));
        return input with { Minutes = [.. input.Minutes.Skip(busiest).Take(Batches)] };
    }

    /// <param name="input">With at most <see cref="Seats"/> seats a cab. Its own SIR rule is ignored.</param>
    public static SirCurves Run(StudyInput input, SirReading reading, int realisations, Work work)
    {
        if (input.Minutes.FirstOrDefault(minute => minute.Trips.Count > MostRidersInMinute) is { } crowded)
        {
            throw new BadInputException(
                FormattableString.Invariant(
                    $"The study takes at most {MostRidersInMinute} trips a minute; {crowded.Start:yyyy-MM-dd HH:mm} has {crowded.Trips.Count}."
                )
            );
        }

        var minutes = work.Map(input.Minutes, minute => Play(input, minute, reading, realisations, work.Cancellation));
        var customers = minutes.Sum(minute => minute.Customers);
        if (customers == 0)
        {
            throw new BadInputException(
                $"{input.Source} has too few trips for this study: none of them was drawn as a customer."
            );
        }

        return new SirCurves(
            minutes.Average(minute => minute.Baseline),
            [
                .. Gammas.SelectMany(
                    (gamma, row) =>
                        CIns.Select(
                            (cIn, column) =>
                                new SirPoint(
                                    gamma,
                                    cIn,
                                    minutes.Average(minute => minute.Profit[row, column]),
                                    minutes.Sum(minute => minute.Newcomers[row, column]) / customers
                                )
                        )
                ),
            ]
        );
    }

    private static Outcome Play(
        StudyInput input,
        Minute minute,
        SirReading reading,
        int realisations,
        CancellationToken cancellation
    )
    {
        var acceptance = new Acceptance(input.Seed);
        Rider[] riders = [.. minute.Trips.Select(trip => StudyInput.RiderOf(trip, acceptance))];
        Batch Under(SirRule? sir) => new(input.Travel, input.Rules with { Sir = sir }, riders);

        var market = new Market(Under(null), new Draws(input.Seed).For("market"));
        var baseline = new PairBook(Under(null), cancellation).Profit(market.Customers, market.Pooling);
        var outcome = new Outcome(market.Customers.Count(customer => customer), baseline);
        PairBook[] books = [.. Gammas.Select(gamma => new PairBook(Under(new SirRule(gamma, reading)), cancellation))];
        foreach (var (column, cIn) in CIns.Index())
        {
            var repeats = cIn > 0 ? realisations : 1;
            for (var realisation = 0; realisation < repeats; realisation++)
            {
                cancellation.ThrowIfCancellationRequested();
                bool[] pooling = [.. market.Pooling];
                foreach (var (row, gamma) in Gammas.Index())
                {
                    market.WinOver(pooling, realisation, gamma, cIn);
                    outcome.Profit[row, column] += books[row].Profit(market.Customers, pooling) / repeats;
                    outcome.Newcomers[row, column] +=
                        (double)pooling.Where((pools, at) => pools && !market.Customers[at]).Count() / repeats;
                }
            }
        }

        return outcome;
    }

    /// <summary>One minute's means over the realisations, by γ and c_in.</summary>
    private sealed record Outcome(int Customers, double Baseline)
    {
        public double[,] Profit { get; } = new double[Gammas.Count, CIns.Count];

        public double[,] Newcomers { get; } = new double[Gammas.Count, CIns.Count];
    }
}
