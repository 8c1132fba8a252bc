using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using RideGrains.Core.Matching;

namespace RideGrains.Cli.Tests.Hosting.Faults;

/// <summary>
/// Riders who book at a steady rate whatever happens, and retry until acknowledged. Every tenth tries to cancel.
/// </summary>
internal sealed class Traffic(HttpClient http, IEnumerable<Trip> trips, double perSecond)
{
    private readonly List<Task> _riders = [];
    private readonly ConcurrentDictionary<string, long> _unacknowledgedSince = [];
    private readonly ConcurrentQueue<(long Start, long End, bool Worked)> _attempts = [];

    public ConcurrentQueue<string> Acknowledged { get; } = [];

    /// <summary>Rides whose cancellation was answered with 200.</summary>
    public ConcurrentQueue<string> Cancelled { get; } = [];

    public async Task Run(Func<bool> enough)
    {
        var clock = Stopwatch.StartNew();
        foreach (var (index, trip) in trips.Index().TakeWhile(_ => !enough()))
        {
            await Task.Delay(TimeSpan.FromSeconds(Math.Max(0, index / perSecond - clock.Elapsed.TotalSeconds)));
            await (_riders.Find(rider => rider.IsFaulted) ?? Task.CompletedTask);
            _riders.Add(Ride(trip, cancel: index % 10 == 0));
        }

        await Task.WhenAll(_riders);
    }

    /// <summary>
    /// Waits until a second's worth of bookings in a row has worked, and gives the time to the last failure's end.
    /// </summary>
    public async Task<TimeSpan> RecoveryFrom(long fault)
    {
        long LastFailure() => _attempts.Where(attempt => !attempt.Worked).Select(attempt => attempt.End).Append(fault).Max();
        await Eventually.True(() =>
        {
            var since = LastFailure();
            var worked = _attempts.Where(attempt => attempt.Start > since).Select(attempt => attempt.Start).Order().ToList();
            return Task.FromResult(
                worked.Count > perSecond && _unacknowledgedSince.Values.All(start => start > worked[(int)perSecond])
            );
        });
        return Stopwatch.GetElapsedTime(fault, LastFailure());
    }

    private async Task Ride(Trip trip, bool cancel)
    {
        _unacknowledgedSince[trip.Id] = Stopwatch.GetTimestamp();
        Assert.Contains(await Answer(() => http.Book(trip), timed: true), new[] { HttpStatusCode.Created, HttpStatusCode.OK });
        _unacknowledgedSince.TryRemove(trip.Id, out _);
        Acknowledged.Enqueue(trip.Id);
        if (cancel)
        {
            await Task.Delay(Random.Shared.Next(2000));
            var answer = await Answer(() => http.PostAsync($"/v1/rides/{trip.Id}/cancel", null), timed: false);
            Assert.Contains(answer, new[] { HttpStatusCode.OK, HttpStatusCode.Conflict });
            if (answer == HttpStatusCode.OK)
            {
                Cancelled.Enqueue(trip.Id);
            }
        }
    }

    private async Task<HttpStatusCode> Answer(Func<Task<HttpResponseMessage>> call, bool timed)
    {
        while (true)
        {
            var (start, status) = (Stopwatch.GetTimestamp(), HttpStatusCode.ServiceUnavailable);
            try
            {
                using var response = await call();
                status = response.StatusCode;
            }
            catch (HttpRequestException)
            {
                // The gateway is down, which a rider treats as a 503.
            }

            if (timed)
            {
                _attempts.Enqueue((start, Stopwatch.GetTimestamp(), status != HttpStatusCode.ServiceUnavailable));
            }

            if (status != HttpStatusCode.ServiceUnavailable)
            {
                return status;
            }

            await Task.Delay(Random.Shared.Next(500, 1500));
        }
    }
}
