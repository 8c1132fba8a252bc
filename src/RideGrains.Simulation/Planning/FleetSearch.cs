using RideGrains.Data;
using RideGrains.Dispatch;
using static System.FormattableString;

namespace RideGrains.Simulation.Planning;

/// <summary>The answer to how many cabs a target needs. Exactly one of the two is set.</summary>
/// <param name="Unreachable">Why no fleet meets the target, as a sentence.</param>
public sealed record FleetSize(int? Cabs, string? Unreachable);

/// <summary>
/// Chooses the fleets to replay, until one meets the target and one just below it does not. Refusals fall about exponentially as
/// cabs are added, so it interpolates their logarithm between those two (regula falsi, in the Illinois form).
/// </summary>
/// <param name="target">The share of the requests to serve.</param>
public sealed class FleetSearch(double target, Demand demand)
{
    /// <summary>For a progress bar.</summary>
    public const int UsualTrials = 9;

    /// <summary>Closer than this share of the fleet, chance decides more than the number of cabs does.</summary>
    private const double Resolution = 0.005;

    /// <summary>Multiples of the answer that give the curve its shape, unless a trial lies that near to them already.</summary>
    private static readonly double[] CurvePoints = [0.5, 0.75, 1.25];
    private const double NearCurvePoint = 0.12;

    private readonly List<FleetTrial> _trials = [];

    /// <summary>A fleet this large has a cab at every pickup, or is the largest that a replay takes.</summary>
    private int MostCabs => (int)Math.Min(demand.Requests, FleetFile.MaxCabs);

    private FleetTrial? SmallestEnough => _trials.Where(Meets).MinBy(trial => trial.Cabs);

    public void Add(FleetTrial trial) => _trials.Add(trial);

    /// <summary>The sizes to try next, which can run side by side; none when the search is over.</summary>
    public IReadOnlyList<int> Next()
    {
        if (_trials.Count == 0)
        {
            return [Math.Clamp((int)(demand.MostAtOnce * target), 1, MostCabs)];
        }

        if (SmallestEnough is not { } enough)
        {
            var largest = _trials[^1];
            return largest.Cabs < MostCabs && Meets(largest.AtBest()) ? [Larger(largest)] : [];
        }

        var tooFew = LargestBelow(enough);
        var isSettled = enough.Cabs - tooFew.Cabs <= Math.Max(1, Resolution * enough.Cabs);
        return isSettled ? MissingFromCurve(enough.Cabs) : [Between(tooFew, enough)];
    }

    /// <summary>Call once <see cref="Next"/> gives nothing.</summary>
    public FleetSize Result() =>
        SmallestEnough is { } enough
            ? new FleetSize(enough.Cabs, Unreachable: null)
            : new FleetSize(Cabs: null, WhyUnreachable());

    private static string Describe(FleetTrial trial)
    {
        var reasons = trial
            .RejectedByReason.OrderByDescending(reason => reason.Value)
            .ThenBy(reason => reason.Key, StringComparer.Ordinal);
        return string.Join(
            ", ",
            reasons.Select(reason => Invariant($"{(double)reason.Value / trial.Requests:0.0##%} {reason.Key}"))
        );
    }

    private long MostRefusals(FleetTrial trial) => (long)Math.Floor((1 - target) * trial.Requests + 1e-6);

    private bool Meets(FleetTrial trial) => trial.Rejected <= MostRefusals(trial);

    /// <summary>
    /// Positive for a fleet that is too small, else negative. Zero lies half a refusal past the most allowed, and one is added to
    /// each count so that a fleet with no refusals has a logarithm.
    /// </summary>
    private double Shortfall(FleetTrial trial)
    {
        var unavoidable = trial.AtBest().Rejected;
        return Math.Log((trial.Rejected - unavoidable + 1) / (Math.Max(0, MostRefusals(trial) - unavoidable) + 1.5));
    }

    private FleetTrial LargestBelow(FleetTrial enough) =>
        _trials.Where(trial => trial.Cabs < enough.Cabs).MaxBy(trial => trial.Cabs) ?? WithNoCabs(enough);

    private static FleetTrial WithNoCabs(FleetTrial other) =>
        new(0, other.Requests, new Dictionary<string, long> { [Reasons.NoCab] = other.Requests });

    /// <summary>
    /// Extends the line from no cabs through this fleet. The least step doubles with each trial that falls short.
    /// </summary>
    private int Larger(FleetTrial tooFew)
    {
        const double MostFactor = 4;
        var fromNone = Shortfall(WithNoCabs(tooFew));
        var byLine = fromNone / Math.Max(1e-9, fromNone - Shortfall(tooFew));
        var leastFactor = 1 + 0.05 * Math.Pow(2, _trials.Count);
        var factor = Math.Min(MostFactor, Math.Max(leastFactor, byLine));
        return (int)Math.Min(MostCabs, Math.Ceiling(tooFew.Cabs * factor));
    }

    private int Between(FleetTrial tooFew, FleetTrial enough)
    {
        // An end that has stayed for several trials counts half as much each time, or the other end would creep toward it.
        var lastMet = Meets(_trials[^1]);
        var onSameSide = Enumerable.Reverse(_trials).TakeWhile(trial => Meets(trial) == lastMet).Count();
        var weightOfOldEnd = Math.Pow(0.5, onSameSide - 1);
        var above = Shortfall(tooFew) * (lastMet ? weightOfOldEnd : 1);
        var below = -Shortfall(enough) * (lastMet ? 1 : weightOfOldEnd);

        var cabs = (int)Math.Round(double.Lerp(tooFew.Cabs, enough.Cabs, above / (above + below)));
        var margin = Math.Max(1, (int)(Resolution * enough.Cabs / 2));
        return Math.Clamp(cabs, tooFew.Cabs + margin, enough.Cabs - margin);
    }

    private int[] MissingFromCurve(int answer)
    {
        var sizes = CurvePoints.Select(multiple => Math.Clamp((int)Math.Round(multiple * answer), 1, MostCabs)).Distinct();
        return [.. sizes.Where(size => _trials.All(trial => Math.Abs(trial.Cabs - size) > NearCurvePoint * answer))];
    }

    private string WhyUnreachable()
    {
        var largest = _trials[^1];
        var atBest = largest.AtBest();
        if (!Meets(atBest))
        {
            return Invariant($"No fleet serves more than {atBest.ServedShare:0.0##%}: ")
                + $"some requests are refused however many cabs there are ({Describe(atBest)}).";
        }

        var limit = largest.Cabs == demand.Requests ? "one for each request" : "the most that a replay takes";
        return Invariant($"Even {largest.Cabs:N0} cabs, {limit}, serve only {largest.ServedShare:0.0##%} ")
            + $"(refused: {Describe(largest)}). Try a longer --max-wait or a shorter --round.";
    }
}
