using RideGrains.Core.Matching.Search;
using RideGrains.Core.Travel;

namespace RideGrains.Core.Matching.Screening;

/// <summary>Quick lower bounds on the legs between a problem's places. Safe to share between threads.</summary>
internal abstract class LegFloors : IDisposable
{
    /// <summary>The best kind that the travel model and the batch's size allow.</summary>
    public static LegFloors For(MatchingProblem problem, CancellationToken cancellation) =>
        problem.Batch.Travel switch
        {
            StraightLineTravel line => new CrowFloors(problem.Places, CrowFloors.LeastPerMetre(line)),
            var travel when RoadTravel.Under(travel) is { Table: null } => new CrowFloors(
                problem.Places,
                CrowFloors.LeastPerMetre(travel)
            ),
            _ when problem.Places.Length <= TableFloors.MostPlaces => new TableFloors(problem, cancellation),
            _ => new AskedFloors(problem),
        };

    /// <summary>Fills in these legs between stops, in every lane in use, from the places of the stops.</summary>
    public abstract void Fill(LaneBuffer lanes, ReadOnlySpan<(int From, int To)> legs);

    public virtual void Dispose() { }

    /// <summary>Asks the travel model every time, which is slow but needs no memory.</summary>
    private sealed class AskedFloors(MatchingProblem problem) : LegFloors
    {
        public override unsafe void Fill(LaneBuffer lanes, ReadOnlySpan<(int From, int To)> legs)
        {
            foreach (var (from, to) in legs)
            {
                var origins = lanes.Places(from);
                var destinations = lanes.Places(to);
                var metres = lanes.Leg(from, to);
                var seconds = metres + LaneBuffer.Width;
                for (var lane = 0; lane < lanes.InUse; lane++)
                {
                    var leg = problem.Batch.Travel.Between(problem.Places[origins[lane]], problem.Places[destinations[lane]]);
                    metres[lane] = (float)Math.Min(leg.Metres, LaneBuffer.Endless);
                    seconds[lane] = (float)Math.Min(leg.Seconds, LaneBuffer.Endless);
                }
            }
        }
    }
}
