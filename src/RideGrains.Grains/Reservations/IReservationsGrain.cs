using RideGrains.Dispatch.Rides;

namespace RideGrains.Grains.Reservations;

/// <summary>
/// The reservations of one day of travel, keyed by its date, until each is called up into its zone. Every call is safe to repeat.
/// </summary>
[Alias("ridegrains.reservations")]
public interface IReservationsGrain : IGrainWithStringKey
{
    /// <summary>Whether the expected fleet has room. Nothing is kept.</summary>
    [Alias("check")]
    Task<Vacancy> Check(Booking booking);

    /// <summary>Durably keeps a reservation, if the expected fleet has room.</summary>
    [Alias("reserve")]
    Task<Vacancy> Reserve(Booking booking);

    /// <summary>Durably keeps one that has been promised already.</summary>
    [Alias("keep")]
    Task Keep(Booking booking);

    /// <summary>Frees the room of a ride that has ended before its pickup.</summary>
    [Alias("withdraw")]
    Task Withdraw(string ride);

    /// <summary>Gives their zones the rides that are due. A replay makes this call in place of the timer.</summary>
    [Alias("call-up")]
    Task<DayState> CallUpDueRides();
}

/// <summary>Whether the fleet has room for a reservation.</summary>
/// <param name="NearestShift">When it has not: the least change of time that would do, if there is one on that day.</param>
[GenerateSerializer, Immutable, Alias("vacancy")]
public readonly record struct Vacancy(bool HasRoom, TimeSpan? NearestShift = null);

[GenerateSerializer, Alias("day-state")]
public enum DayState
{
    Open,

    /// <summary>The day is over, and nothing of it is stored any more.</summary>
    Done,
}
