using System.Net;
using System.Net.Http.Json;
using RideGrains.Core.Matching;

namespace RideGrains.Benchmarks.Stores;

/// <summary>Books the same day's trips again and again by the city's clock, and keeps the drivers driving.</summary>
/// <param name="trips">In the order of their times, all on one day.</param>
internal sealed class SteadyDay(HttpClient http, Trip[] trips, StreamedDriver[] drivers, TimeProvider clock)
{
    private const int MaxAttempts = 100;
    private static readonly TimeSpan Step = TimeSpan.FromMilliseconds(50);

    private readonly DateTimeOffset _start = clock.GetUtcNow();
    private int _sent;
    private int _booked;

    public int Booked => _booked;

    /// <summary>The city's time since the first day began.</summary>
    public TimeSpan Elapsed => clock.GetUtcNow() - _start;

    /// <summary>Repeats a call while the answer is 503, as a client should.</summary>
    public static async Task<HttpResponseMessage> UntilAnswered(Func<Task<HttpResponseMessage>> call)
    {
        var response = await call();
        for (var attempt = 1; attempt < MaxAttempts && response.StatusCode == HttpStatusCode.ServiceUnavailable; attempt++)
        {
            response.Dispose();
            await Task.Delay(TimeSpan.FromSeconds(1));
            response = await call();
        }

        return response;
    }

    /// <summary>How many drivers have made a stop in so much of the city's latest time.</summary>
    public int CabsUsedIn(TimeSpan period)
    {
        var since = clock.GetUtcNow() - period;
        return drivers.Count(driver => driver.LastStopAt >= since);
    }

    public async Task Play(CancellationToken end)
    {
        using var timer = new PeriodicTimer(Step);
        while (!end.IsCancellationRequested && await timer.WaitForNextTickAsync(CancellationToken.None))
        {
            var now = clock.GetUtcNow();
            Array.ForEach(drivers, driver => driver.DriveUntil(now));
            while (DueAt(_sent) <= now)
            {
                // One that fails shows in the count of bookings.
                Book(_sent++).Ignore();
            }
        }
    }

    private DateTimeOffset DueAt(int number) =>
        _start.AddDays(number / trips.Length) + trips[number % trips.Length].Time.TimeOfDay;

    private async Task Book(int number)
    {
        var trip = trips[number % trips.Length];
        var request = new
        {
            id = $"ride-{number:0000000}",
            trip.Pickup,
            trip.Dropoff,
        };
        using var response = await UntilAnswered(() => http.PostAsJsonAsync("/v1/rides", request));
        response.EnsureSuccessStatusCode();
        Interlocked.Increment(ref _booked);
    }
}
