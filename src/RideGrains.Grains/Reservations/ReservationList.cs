using System.Collections.Concurrent;
using RideGrains.Dispatch.Ledger;
using RideGrains.Dispatch.Reservations;
using RideGrains.Dispatch.Rides;
using RideGrains.Grains.Storage;

namespace RideGrains.Grains.Reservations;

/// <summary>
/// The rides of one day's journal. Each is read once, which finds it after a restart, drops a booking that was cut short and
/// makes sure of its row in the ledger; and each is called up when it is due.
/// </summary>
internal sealed class ReservationList
{
    private const int CallsAtOnce = 2000;
    private const int PagesDeletedAtOnce = 64;

    /// <summary>By then a new booking has been stored or has failed.</summary>
    private static readonly TimeSpan ReadDelay = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan RetryDelay = TimeSpan.FromSeconds(5);

    private readonly GrainServices _services;
    private readonly Timetable _timetable;
    private readonly Journal _journal;
    private readonly DueRides _toRead = new();
    private readonly DueRides _toCallUp = new();
    private readonly Task _recovery;
    private Task _reading = Task.CompletedTask;

    public ReservationList(GrainServices services, GrainId grain, Timetable timetable)
    {
        _services = services;
        _timetable = timetable;
        _journal = new Journal(services, grain, (_, ride) => _toRead.Set(ride, services.Now), nextPage: 0);
        _recovery = Recover();
    }

    /// <summary>True when nothing is stored or about to be.</summary>
    public bool IsEmpty => _journal is { IsEndKnown: true, NextPage: 0, IsWriting: false };

    /// <summary>A ride that is being read may itself be waiting for the caller, so the wait is bounded.</summary>
    public Task AwaitRecoveryBriefly() =>
        _recovery.IsCompleted ? Task.CompletedTask : Task.WhenAny(_recovery, Task.Delay(_services.Settings.Patience));

    public async Task Add(Booking booking)
    {
        try
        {
            await _journal.AppendRide(booking.Rider.Id);
            NoteCallUp(booking);
        }
        finally
        {
            _toRead.Set(booking.Rider.Id, _services.Now + ReadDelay);
        }
    }

    public void Forget(string ride)
    {
        _toCallUp.Remove(ride);
        _timetable.Remove(_services.City, ride);
    }

    /// <inheritdoc cref="Journal.LookForNewPages"/>
    public void LookForNewPages() => _journal.LookForNewPages();

    /// <summary>
    /// Reading goes on in the background, so that neither a long journal nor a slow ledger holds a call-up back.
    /// </summary>
    public async Task CatchUp()
    {
        if (_recovery.IsCompleted && _reading.IsCompleted)
        {
            _reading = _services.Calls.AttemptPatiently(ReadDueRides());
        }

        await (_services.Settings.Stepped ? Task.WhenAll(_recovery, _reading) : Task.CompletedTask);

        var due = _toCallUp.Take(_services.Now, CallsAtOnce, RetryDelay);
        await _services.Calls.ForEach(due, CallUp);
    }

    /// <summary>Call only once nothing more can be added.</summary>
    public async Task DeleteIfDone()
    {
        for (var count = 0; count < PagesDeletedAtOnce && !IsEmpty && IsAtRest(); count++)
        {
            await _journal.DeleteLastPage();
        }
    }

    private bool IsAtRest() => _journal is { IsEndKnown: true, IsWriting: false } && _toRead.Count + _toCallUp.Count == 0;

    /// <summary>What fails here is made up for by the next reminder and the next ticks.</summary>
    private async Task Recover()
    {
        _journal.LookForNewPages();
        await _journal.Writing;
        await _services.Calls.AttemptPatiently(ReadDueRides());
    }

    private async Task ReadDueRides()
    {
        var read = new ConcurrentDictionary<string, Ride?>();
        await _services.Calls.ForEach(_toRead.Take(_services.Now, CallsAtOnce, RetryDelay), async id =>
            read[id] = await Read(id)
        );
        if (_services.Ledger is { } ledger && !read.IsEmpty)
        {
            await ledger.Write([.. read.Values.OfType<Ride>().Select(ride => LedgerRow.Of(ride, _services.City.TimeZone))]);
        }

        foreach (var id in read.Keys)
        {
            _toRead.Remove(id);
        }
    }

    private async Task<Ride?> Read(string id)
    {
        var ride = await _services.Ride(id).Read();
        if (ride is null)
        {
            // Its call-up stays, in case a stalled silo has yet to store it.
            _timetable.Remove(_services.City, id);
            return null;
        }

        if (ride.Booking.Reservation is null || ride.IsFinished())
        {
            Forget(id);
            return null;
        }

        _timetable.AddConfirmed(ride.Booking);
        if (ride.Booking.Ticket.IsPending())
        {
            NoteCallUp(ride.Booking);
        }

        return ride;
    }

    private void NoteCallUp(Booking booking) =>
        _toCallUp.Set(booking.Rider.Id, booking.Reservation!.CallUpAt(_services.City.Dispatch));

    private async Task CallUp(string ride)
    {
        await _services.Ride(ride).CallUp(_timetable.IsInRush(ride));
        _toCallUp.Remove(ride);
    }
}
