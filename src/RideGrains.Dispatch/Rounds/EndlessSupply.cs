using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using RideGrains.Dispatch.Cabs;
using RideGrains.Dispatch.Rides;

namespace RideGrains.Dispatch.Rounds;

/// <summary>No fleet: a new cab appears at each group's first pickup.</summary>
internal sealed class EndlessSupply(City city, DateTimeOffset now) : ISupply
{
    public TimePrices Prices => default;

    public bool WillLast(Booking booking, int rivals) => Round.CanWaitAnother(city, booking, now, ApproachSeconds(booking));

    public double ApproachSeconds(Booking booking) => city.Dispatch.BoardingSeconds;

    public List<Offer> Serve(IReadOnlyList<Group> groups, IReadOnlySet<string> taken) =>
        [
            .. groups
                .Select(group => new Offer(NameFor(group.Bookings[0]), group.Bookings, group.Stops) { Appears = true })
                .Where(offer => Guarantee.Consider(city, offer.NewCab(city, now), offer, out _) == Breach.None),
        ];

    public string ReasonFor(Booking booking) => Reasons.MaxWait;

    /// <summary>The same in every replay, yet it tells co-riders nothing of the first rider's id.</summary>
    private string NameFor(Booking first)
    {
        var seed = string.Create(CultureInfo.InvariantCulture, $"{now.UtcTicks} {first.Rider.Id}");
        return "cab-" + Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(seed)), 0, 8);
    }
}
