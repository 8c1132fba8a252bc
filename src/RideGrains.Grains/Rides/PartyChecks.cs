using RideGrains.Contracts;
using RideGrains.Core.Matching;
using RideGrains.Dispatch.Cabs;

namespace RideGrains.Grains.Rides;

/// <summary>Judges a party against the cabs that have signed on, and the usual cab, which may sign on at any time.</summary>
internal static class PartyChecks
{
    /// <summary>Null when some cab holds the party. Only an unusual party costs a call.</summary>
    public static async ValueTask<Refusal?> Check(GrainServices services, Rider rider)
    {
        var city = services.City;
        var usual = CabSize.Usual(city);
        if (usual.Holds(rider))
        {
            return null;
        }

        CabSize[] sizes = [usual, .. city.Dispatch.Fleet ? await services.Fleet.Sizes() : []];
        return sizes.Any(size => size.Holds(rider)) ? null : RefusalOf(rider, sizes);
    }

    private static Refusal RefusalOf(Rider rider, CabSize[] sizes)
    {
        var mostSeats = sizes.Max(size => size.Seats);
        if (rider.Seats > mostSeats)
        {
            return Refusals.Unservable("too_many_seats", "seats", $"A cab seats a party of at most {mostSeats}.");
        }

        var mostWheelchairs = sizes.Where(size => size.Seats >= rider.Seats).Max(size => size.Wheelchairs);
        var detail = $"In a party of {rider.Seats}, the most wheelchairs that a cab takes is {mostWheelchairs}.";
        return Refusals.Unservable("too_many_wheelchairs", "wheelchairs", detail);
    }
}
