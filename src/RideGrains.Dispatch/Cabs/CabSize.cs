using RideGrains.Core.Matching;

namespace RideGrains.Dispatch.Cabs;

/// <summary>The riders whom a cab carries at once, and how many of them may be in a wheelchair.</summary>
public readonly record struct CabSize(int Seats, int Wheelchairs)
{
    public const int MaxSeats = 16;

    public bool Holds(Rider rider) => rider.Seats <= Seats && rider.Wheelchairs <= Wheelchairs;

    /// <summary>Whether it holds some party that the other does not.</summary>
    public bool Exceeds(CabSize other) => Seats > other.Seats || Wheelchairs > other.Wheelchairs;

    /// <summary>A cab that states no size. One that appears on demand has the wheelchair places that it needs.</summary>
    public static CabSize Usual(City city) => new(city.Rules.Capacity, city.Dispatch.Fleet ? 0 : city.Rules.Capacity);
}
