using RideGrains.Core.Matching;
using RideGrains.Dispatch.Learning;
using RideGrains.Studies.Learning;
using RideGrains.Studies.Matching;

namespace RideGrains.Studies.Interplay;

/// <summary>Matching and learning under one γ.</summary>
/// <param name="Gamma">Null for no SIR at all.</param>
public sealed record InterplayPoint(double? Gamma, HeuristicShares Matching, LearningStudy Learning);

/// <summary>How much work the study does for each γ.</summary>
/// <param name="Batches">How many batches the matching methods get.</param>
/// <param name="Runs">How many sequences of <paramref name="Days"/> days each learner plays.</param>
public sealed record InterplayEffort(int Batches, int Runs, int Days);

/// <summary>
/// The question with which the paper ends: what SIR-γ does to the matching heuristics and to the learners. Every γ meets the same
/// batches and the same days.
/// </summary>
/// <param name="BatchRiders">The riders in each batch.</param>
public sealed record InterplayStudy(SirReading Reading, int BatchRiders, IReadOnlyList<InterplayPoint> Points)
{
    private static readonly double?[] Gammas = [null, 0, 0.2, 0.4, 0.6, 0.9];

    /// <param name="input">Its own SIR rule is ignored.</param>
    public static InterplayStudy Run(
        StudyInput input,
        SirReading reading,
        LearningRules learning,
        InterplayEffort effort,
        JobRunner jobs
    )
    {
        var draws = new RiderDraws(input);
        var size = Math.Min(draws.Riders.Length, ProvableRiders(input.Rules.Capacity));
        List<InterplayPoint> points = [];
        foreach (var (step, gamma) in Gammas.Index())
        {
            var rules = input.Rules with { Sir = gamma is { } margin ? new SirRule(margin, reading) : null };
            Batch[] batches = [.. Enumerable.Range(0, effort.Batches).Select(run => draws.Batch(size, run, rules))];
            var matching = HeuristicShares.Of(batches, jobs.WithoutProgress());

            var jobsOfStep = jobs.ReportingBetween((double)step / Gammas.Length, (step + 1.0) / Gammas.Length);
            var days = LearningStudy.Run(
                input with
                {
                    Rules = rules,
                },
                learning,
                table: null,
                effort.Runs,
                effort.Days,
                jobsOfStep
            );
            points.Add(new InterplayPoint(gamma, matching, days));
        }

        return new InterplayStudy(reading, size, points);
    }

    /// <summary>Batches whose optimum is proved in a moment. Past three seats, that is the paper's largest.</summary>
    private static int ProvableRiders(int seats) => seats <= 3 ? 100 : 22;
}
