using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Text;
using RideGrains.Core.Matching;
using RideGrains.Core.Travel;

namespace RideGrains.Benchmarks.Bookings;

/// <summary>What a stretch of load came to. Latencies are those of accepted calls, in seconds and in rising order.</summary>
internal sealed record LoadResult(double Seconds, double[] Latencies, int Refused, int Failed)
{
    public double Rate => Latencies.Length / Seconds;

    public double Percentile(double share) => Latencies is [] ? double.NaN : Latencies[(int)(share * (Latencies.Length - 1))];
}

/// <summary>Posts the same trips over and over under new ids.</summary>
internal sealed class LoadGenerator(HttpClient http, IEnumerable<Trip> trips)
{
    /// <summary>
    /// Past this many calls under way the generator counts a failure instead of opening yet another connection.
    /// </summary>
    private const int MaxInFlight = 2000;

    private readonly string[] _ends =
    [
        .. trips.Select(trip => $$""","pickup":{{ToJson(trip.Pickup)}},"dropoff":{{ToJson(trip.Dropoff)}}}"""),
    ];

    private int _sent;
    private int _inFlight;

    public static string ToJson(GeoPoint point) => FormattableString.Invariant($$"""{"lat":{{point.Lat}},"lon":{{point.Lon}}}""");

    public static HttpRequestMessage Json(HttpMethod method, string route, string body) =>
        new(method, route) { Content = new StringContent(body, Encoding.UTF8, "application/json") };

    /// <summary>Sends on schedule whether or not answers come, and counts latency from when each call was due.</summary>
    public async Task<LoadResult> AtRate(string route, double perSecond, double seconds)
    {
        var start = Stopwatch.GetTimestamp();
        List<Task<(HttpStatusCode?, double)>> calls = [];
        for (var i = 0; i < perSecond * seconds; i++)
        {
            var due = start + (long)(i / perSecond * Stopwatch.Frequency);
            while (Stopwatch.GetTimestamp() < due)
            {
                await Task.Delay(1);
            }

            calls.Add(Send(number => Booking(route, number), due));
        }

        return Tally(seconds, await Task.WhenAll(calls));
    }

    /// <summary>Each caller sends its next call as soon as its last is answered.</summary>
    public Task<LoadResult> FlatOut(string route, int callers, double seconds) =>
        FlatOut(number => Booking(route, number), callers, seconds);

    /// <param name="request">Makes the call with a number that no other has.</param>
    public async Task<LoadResult> FlatOut(Func<int, HttpRequestMessage> request, int callers, double seconds)
    {
        var clock = Stopwatch.StartNew();
        ConcurrentBag<(HttpStatusCode?, double)> answers = [];
        await Task.WhenAll(
            Enumerable
                .Range(0, callers)
                .Select(async _ =>
                {
                    while (clock.Elapsed.TotalSeconds < seconds)
                    {
                        answers.Add(await Send(request, Stopwatch.GetTimestamp()));
                    }
                })
        );
        return Tally(clock.Elapsed.TotalSeconds, [.. answers]);
    }

    private static LoadResult Tally(double seconds, (HttpStatusCode? Status, double Latency)[] answers)
    {
        double[] accepted =
        [
            .. answers
                .Where(answer => answer.Status is HttpStatusCode.Created or HttpStatusCode.OK)
                .Select(answer => answer.Latency)
                .Order(),
        ];
        var refused = answers.Count(answer =>
            answer.Status is HttpStatusCode.ServiceUnavailable or HttpStatusCode.TooManyRequests
        );
        return new LoadResult(seconds, accepted, refused, answers.Length - accepted.Length - refused);
    }

    private HttpRequestMessage Booking(string route, int number) =>
        Json(HttpMethod.Post, route, $"{{\"id\":\"b{number}\"{_ends[number % _ends.Length]}");

    private async Task<(HttpStatusCode?, double)> Send(Func<int, HttpRequestMessage> request, long due)
    {
        try
        {
            if (Interlocked.Increment(ref _inFlight) > MaxInFlight)
            {
                return default;
            }

            using var message = request(Interlocked.Increment(ref _sent));
            using var response = await http.SendAsync(message);
            return (response.StatusCode, Stopwatch.GetElapsedTime(due).TotalSeconds);
        }
        catch (HttpRequestException)
        {
            return default;
        }
        finally
        {
            Interlocked.Decrement(ref _inFlight);
        }
    }
}
