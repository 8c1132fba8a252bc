using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using RideGrains.Dispatch.Cabs;
using RideGrains.Dispatch.Rides;

namespace RideGrains.Dispatch.Rounds;

/// <summary>No fleet: a new cab appears at each run's first pickup.</summary>
internal sealed class OnDemandSupply(City city, DateTimeOffset now) : ICabSupply
{
    public TimePrices Prices => default;

    public double ApproachSeconds(Booking booking) => city.BoardingSeconds(booking.Rider);

    public bool WillHaveCabNextRound(Booking booking, int rivals) =>
        RoundRules.CanWaitAnotherRound(city, booking, now, ApproachSeconds(booking));

    public bool HasCabsToSpare(Booking booking, int rivals) => true;

    public List<Offer> OffersFor(IReadOnlyList<NewRun> runs, IReadOnlySet<string> taken)
    {
        var offers = runs.Select(run => new Offer(NewCabId(run.First), run.Bookings, run.Stops) { CreatesCab = true });
        return [.. offers.Where(offer => Guarantee.Judge(city, offer.NewCab(city, now), offer).IsAccepted)];
    }

    public string RejectionReason(Booking booking) => Reasons.MaxWait;

    /// <summary>The same in every replay, yet it tells co-riders nothing of the first rider's id.</summary>
    private string NewCabId(Booking first)
    {
        var seed = string.Create(CultureInfo.InvariantCulture, $"{now.UtcTicks} {first.Rider.Id}");
        var hash = SHA256.HashData(Encoding.UTF8.GetBytes(seed));
        return "cab-" + Convert.ToHexStringLower(hash, 0, 8);
    }
}
