using System.Diagnostics;
using RideGrains.Core.Matching;
using RideGrains.Data.Trips;
using RideGrains.Dispatch.Learning;
using RideGrains.Simulation.Replay;
using RideGrains.Testing;

namespace RideGrains.Benchmarks.Replay;

/// <summary>Times the rounds of a steady demand, with and without reservations that wait for later days.</summary>
internal static class ReservationsBenchmark
{
    private const int Waiting = 100_000;
    private const int RidersPerRound = 40;

    /// <summary>The first half is not timed: it warms up, and reads each new reservation once.</summary>
    private const int Rounds = 200;

    public static Benchmark Command { get; } = new("reservations", "A round's time with 100,000 waiting reservations.", Run);

    private static async Task Run(string[] args)
    {
        await MedianRoundSeconds(reservations: 0);
        var without = await MedianRoundSeconds(reservations: 0);
        var with = await MedianRoundSeconds(Waiting);
        Measure.Header("Waiting reservations", "Median round", "Ratio");
        Measure.Row("0", Measure.Duration(without), "1.00");
        Measure.Row($"{Waiting:N0}", Measure.Duration(with), $"{with / without:F2}");
    }

    private static async Task<double> MedianRoundSeconds(int reservations)
    {
        using var enough = new CancellationTokenSource();
        List<long> roundEnds = [];
        void NoteRound(long ended)
        {
            roundEnds.Add(Stopwatch.GetTimestamp());
            if (roundEnds.Count == Rounds)
            {
                enough.Cancel();
            }
        }

        await using var run = new ReplayRun(new ReplaySetup(Town.City, new LearningRules()) { Progress = NoteRound });
        using var trips = Trips(reservations).GetEnumerator();
        trips.MoveNext();
        await ((Task)run.Play(trips, enough.Token)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

        var timed = roundEnds[(Rounds / 2)..Rounds];
        var seconds = timed.Zip(timed.Skip(1), Stopwatch.GetElapsedTime).Select(time => time.TotalSeconds).Order().ToList();
        return seconds[seconds.Count / 2];
    }

    private static IEnumerable<AdmittedTrip> Trips(int reservations)
    {
        var places = new Random(1);
        for (var number = 0; number < reservations; number++)
        {
            var bookedAt = Town.Noon.AddMilliseconds(number / 100);
            yield return Admitted($"ahead{number}", bookedAt, places, Town.Noon.AddDays(1 + 12.0 * number / reservations));
        }

        places = new Random(2);
        for (var number = 0; number < Rounds * RidersPerRound; number++)
        {
            var seconds = 1 + number * Town.City.Dispatch.RoundSeconds / RidersPerRound;
            yield return Admitted($"now{number}", Town.Noon.AddSeconds(seconds), places, pickupAt: null);
        }
    }

    private static AdmittedTrip Admitted(string id, DateTimeOffset time, Random places, DateTimeOffset? pickupAt)
    {
        var pickup = Town.At(places.Next(4000), places.Next(4000));
        var dropoff = Town.At(5000 + places.Next(2000), places.Next(4000));
        return new AdmittedTrip(
            new Trip(id, time, pickup, dropoff) { PickupAt = pickupAt },
            Town.City.Booking(id, pickup, dropoff).Rider
        );
    }
}
