using RideGrains.Dispatch.Cabs;
using RideGrains.Dispatch.Rides;

namespace RideGrains.Dispatch.Reservations;

/// <summary>
/// One way in which the expected fleet could carry a day's reservations. It only judges whether one more fits: rounds choose the
/// real cabs, among the riders who ask for now as well.
/// </summary>
public sealed class Timetable
{
    /// <summary>Bounds the work of one call after a restart. What is left over makes the day look emptier for a moment.</summary>
    private const int MostPlacedAtOnce = 2000;

    /// <summary>Reservations that are further apart do not compete for a cab.</summary>
    private static readonly TimeSpan Competing = TimeSpan.FromHours(3);

    private readonly Dictionary<string, CabTimetable> _cabsByRide = [];

    /// <summary>Reservations that were confirmed before a restart, or before their cab was known or changed.</summary>
    private readonly Dictionary<string, Booking> _unplaced = [];
    private List<CabTimetable> _cabs = [];

    public void Expect(IReadOnlyList<ListedCab> fleet)
    {
        var before = _cabs.ToDictionary(timetable => timetable.Cab.Id);
        _cabs = [.. fleet.Select(cab => TakeUnchanged(before, cab) ?? new CabTimetable(cab))];
        foreach (var booking in before.Values.SelectMany(timetable => timetable.Bookings))
        {
            _cabsByRide.Remove(booking.Rider.Id);
            _unplaced[booking.Rider.Id] = booking;
        }
    }

    /// <summary>True also while no cab is known, since nothing then speaks against it.</summary>
    public bool HasRoomFor(City city, Booking booking) => _cabs.Count == 0 || BestSlot(city, booking) is not null;

    /// <summary>Adds a reservation if it <see cref="HasRoomFor"/> it.</summary>
    public bool TryAdd(City city, Booking booking)
    {
        Remove(city, booking.Rider.Id);
        if (_cabs.Count == 0)
        {
            AddConfirmed(booking);
            return true;
        }

        var slot = BestSlot(city, booking);
        Take(city, slot, booking);
        return slot is not null;
    }

    /// <summary>Adds a reservation that has been promised already, unless it is there.</summary>
    public void AddConfirmed(Booking booking)
    {
        if (!_cabsByRide.ContainsKey(booking.Rider.Id))
        {
            _unplaced[booking.Rider.Id] = booking;
        }
    }

    public void Remove(City city, string ride)
    {
        _unplaced.Remove(ride);
        if (_cabsByRide.Remove(ride, out var cab))
        {
            cab.Remove(city, ride);
        }
    }

    /// <summary>
    /// Whether most cabs are on runs as a ride's window opens. Such a load fits only if every cab's runs are chained well ahead.
    /// </summary>
    public bool IsInRush(string ride)
    {
        if (!_cabsByRide.TryGetValue(ride, out var itsCab))
        {
            return false;
        }

        var opensAt = itsCab.Bookings.Last(booking => booking.Rider.Id == ride).WantedAt();
        return 2 * _cabs.Count(cab => cab.IsBusyAt(opensAt)) > _cabs.Count;
    }

    /// <summary>The least change of time with which some cab would be free from the window's opening; null for none.</summary>
    /// <param name="isAllowed">Whether a window may open then.</param>
    public TimeSpan? NearestShift(City city, Booking booking, Func<DateTimeOffset, bool> isAllowed)
    {
        foreach (var shift in ShiftsNearestFirst().Where(shift => isAllowed(booking.WantedAt() + shift)))
        {
            var shifted = booking.Reserved(booking.Reservation!.Shifted(shift));
            if (_cabs.Exists(cab => cab.OwnRun(city, shifted, latestStart: shifted.WantedAt()) is not null))
            {
                return shift;
            }
        }

        return null;
    }

    private static IEnumerable<TimeSpan> ShiftsNearestFirst()
    {
        for (var minutes = 1; minutes < 24 * 60; minutes += minutes < 30 ? 1 : 5)
        {
            yield return TimeSpan.FromMinutes(minutes);
            yield return TimeSpan.FromMinutes(-minutes);
        }
    }

    private static CabTimetable? TakeUnchanged(Dictionary<string, CabTimetable> before, ListedCab cab)
    {
        if (!before.TryGetValue(cab.Id, out var timetable) || timetable.Cab != cab)
        {
            return null;
        }

        before.Remove(cab.Id);
        return timetable;
    }

    private Slot? BestSlot(City city, Booking booking)
    {
        PlaceCompetitors(city, booking);
        return CheapestSlot(city, booking);
    }

    /// <summary>One that no longer fits is overbooked, and stays out.</summary>
    private void PlaceCompetitors(City city, Booking booking)
    {
        var competitors = _unplaced.Values.Where(other => (other.WantedAt() - booking.WantedAt()).Duration() <= Competing);
        foreach (var other in competitors.Take(MostPlacedAtOnce).OrderBy(other => other.WantedAt()).ToList())
        {
            _unplaced.Remove(other.Rider.Id);
            Take(city, CheapestSlot(city, other), other);
        }
    }

    private Slot? CheapestSlot(City city, Booking booking)
    {
        var latestStart = booking.Reservation!.ClosesAt.AddSeconds(-city.BoardingSeconds(booking.Rider));
        var slots = _cabs.Select(cab => cab.OwnRun(city, booking, latestStart));
        if (booking.Rider.Pool)
        {
            slots = slots.Concat(_cabs.Select(cab => cab.SharedRun(city, booking)));
        }

        // Of equal slots, the one in the smallest cab leaves the large ones to the parties that need them.
        return slots
            .OfType<Slot>()
            .MinBy(slot => (slot.CostSeconds, slot.Timetable.Cab.Size.Wheelchairs, slot.Timetable.Cab.Size.Seats));
    }

    private void Take(City city, Slot? slot, Booking booking)
    {
        if (slot is not null)
        {
            slot.Timetable.Take(city, slot, booking);
            _cabsByRide[booking.Rider.Id] = slot.Timetable;
        }
    }
}
