using RideGrains.Core.Matching;
using RideGrains.Dispatch.Learning;

namespace RideGrains.Studies.Matching;

/// <summary>All of a file's riders, and batches drawn from them at random.</summary>
internal sealed class RiderDraws
{
    public RiderDraws(StudyInput input)
    {
        var acceptance = new Acceptance(input.Seed);
        var trips = input.Minutes.SelectMany(minute => minute.Trips).ToList();
        Input = input.At(trips[trips.Count / 2].Trip.Time);
        Riders = [.. trips.Select(trip => Input.RiderOf(trip, acceptance))];
    }

    /// <summary>Batches mix riders from the whole file, so all take the speeds of its middle trip.</summary>
    public StudyInput Input { get; }

    public Rider[] Riders { get; }

    /// <param name="size">No more than there are riders.</param>
    /// <param name="run">The same size and run give the same riders.</param>
    public Batch Batch(int size, int run, RideRules rules)
    {
        var draws = new Draws(Input.Seed).For("batches").For(size).For(run);
        var picks = Enumerable.InfiniteSequence(0, 1).Select(pick => draws.For(pick).Below(Riders.Length));
        return new Batch(Input.Travel, rules, picks.Distinct().Take(size).Select(index => Riders[index]));
    }
}
