using RideGrains.Core.Matching.Search;
using RideGrains.Core.Travel;

namespace RideGrains.Core.Matching.Screening;

/// <summary>Quick lower bounds on the legs between a roster's places. Safe to share between threads.</summary>
internal abstract class LegFloors : IDisposable
{
    /// <summary>The best kind that the travel model and the batch's size allow.</summary>
    public static LegFloors For(Roster roster, CancellationToken cancellation) =>
        roster.Batch.Travel switch
        {
            StraightLineTravel line => new CrowFloors(roster.Places, CrowFloors.LeastPerMetre(line)),
            RoadTravel { Table: null } roads => new CrowFloors(roster.Places, CrowFloors.LeastPerMetre(roads.Network)),
            _ when roster.Places.Length <= TableFloors.MostPlaces => new TableFloors(roster, cancellation),
            _ => new AskedFloors(roster),
        };

    /// <summary>Fills in these legs between stops, in every lane in use, from the places of the stops.</summary>
    public abstract void Fill(Lanes lanes, ReadOnlySpan<(int From, int To)> legs);

    public virtual void Dispose() { }

    /// <summary>Asks the travel model every time, which is slow but needs no memory.</summary>
    private sealed class AskedFloors(Roster roster) : LegFloors
    {
        public override unsafe void Fill(Lanes lanes, ReadOnlySpan<(int From, int To)> legs)
        {
            foreach (var (from, to) in legs)
            {
                for (var lane = 0; lane < lanes.InUse; lane++)
                {
                    var (origin, destination) = (lanes.Places(from)[lane], lanes.Places(to)[lane]);
                    var leg = roster.Batch.Travel.Between(roster.Places[origin], roster.Places[destination]);
                    lanes.Leg(from, to)[lane] = (float)Math.Min(leg.Metres, Lanes.Far);
                    lanes.Leg(from, to)[Lanes.Count + lane] = (float)Math.Min(leg.Seconds, Lanes.Far);
                }
            }
        }
    }
}
