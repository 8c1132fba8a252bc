using System.Diagnostics;
using RideGrains.Core.Matching;
using RideGrains.Dispatch.Reservations;

namespace RideGrains.Cli.Sending;

/// <summary>
/// Books each trip when it is due, whether or not earlier ones have been answered, as real riders would. Latency runs from
/// the moment a booking was due, so a stalled gateway cannot hide its stall by holding the sender back.
/// </summary>
/// <param name="rate">Bookings a second; null keeps the gaps between the trips' own times.</param>
internal sealed class TripSender(BookingClient gateway, double? rate, TimeSpan retryFor)
{
    private const int MaxOpenBookings = 1000;

    private readonly SendTally _tally = new();
    private readonly Stopwatch _clock = new();
    private volatile bool _gatewayIsGone;

    /// <summary>Ends early, with what it has, when it is interrupted or the gateway stays silent through all retries.</summary>
    /// <param name="trips">In time order.</param>
    public async Task<SendReport> Send(IEnumerable<Trip> trips, Action<int> onSent, CancellationToken cancellation)
    {
        using var slots = new SemaphoreSlim(MaxOpenBookings);
        List<Task> open = [];
        DateTimeOffset start = default;
        foreach (var (index, trip) in trips.Index())
        {
            if (index == 0)
            {
                await gateway.Check(trip, cancellation);
                start = trip.Time;
                _clock.Start();
            }

            var due = rate is { } perSecond ? TimeSpan.FromSeconds(index / perSecond) : trip.Time - start;
            await WaitUntil(due, cancellation);
            await slots.WaitAsync(CancellationToken.None);
            if (_gatewayIsGone || cancellation.IsCancellationRequested)
            {
                break;
            }

            open.RemoveAll(booking => booking.IsCompletedSuccessfully);
            open.Add(Book(WithWishAhead(trip), due, slots, cancellation));
            onSent(index + 1);
        }

        await Task.WhenAll(open);
        return _tally.Report(_clock.Elapsed);
    }

    /// <summary>
    /// A wish that has passed is put as far ahead of now as it was of its booking, so that old files can be sent.
    /// </summary>
    private static Trip WithWishAhead(Trip trip)
    {
        var now = TimeProvider.System.GetUtcNow();
        var sinceBooking = now - trip.Time;
        return trip.Wish() < now
            ? trip with
            {
                PickupAt = trip.PickupAt + sinceBooking,
                ArriveBy = trip.ArriveBy + sinceBooking,
            }
            : trip;
    }

    private async Task Book(Trip trip, TimeSpan due, SemaphoreSlim slots, CancellationToken cancellation)
    {
        try
        {
            var giveUpAt = _clock.Elapsed + retryFor;
            var retries = 0;
            var answer = await gateway.Book(trip, cancellation);
            while (answer.IsTransient && !cancellation.IsCancellationRequested)
            {
                var retryAt = _clock.Elapsed + answer.RetryAfter;
                if (retryAt > giveUpAt)
                {
                    break;
                }

                await WaitUntil(retryAt, cancellation);
                answer = await gateway.Book(trip, cancellation);
                retries++;
            }

            if (answer.IsUnanswered)
            {
                _gatewayIsGone = true;
            }

            _tally.Add(answer, retries, _clock.Elapsed - due);
        }
        finally
        {
            slots.Release();
        }
    }

    private async Task WaitUntil(TimeSpan time, CancellationToken cancellation)
    {
        var left = time - _clock.Elapsed;
        while (left > TimeSpan.Zero && !cancellation.IsCancellationRequested)
        {
            var milliseconds = (int)Math.Min(Math.Ceiling(left.TotalMilliseconds), int.MaxValue);
            await Task.Delay(milliseconds, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            left = time - _clock.Elapsed;
        }
    }
}
