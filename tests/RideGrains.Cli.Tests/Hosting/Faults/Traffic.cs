using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Net.Http.Json;
using RideGrains.Core.Matching;

namespace RideGrains.Cli.Tests.Hosting.Faults;

/// <summary>
/// Riders who book at a steady rate whatever happens, and retry until they are answered. Every tenth tries to cancel.
/// </summary>
internal sealed class Traffic(HttpClient http, IEnumerable<Trip> trips, double perSecond)
{
    private readonly List<Task> _riders = [];

    public Calls Calls { get; } = new();

    /// <summary>When set, every third rider books ahead for the time that it gives.</summary>
    public Func<DateTimeOffset>? PickupAt { get; init; }

    public ConcurrentQueue<string> Acknowledged { get; } = [];

    /// <summary>Rides whose cancellation was answered with 200.</summary>
    public ConcurrentQueue<string> Cancelled { get; } = [];

    /// <summary>Reservations whose last attempt was refused.</summary>
    public ConcurrentQueue<string> Refused { get; } = [];

    public async Task Run(Func<bool> enough)
    {
        var clock = Stopwatch.StartNew();
        foreach (var (index, trip) in trips.Index().TakeWhile(_ => !enough()))
        {
            await Task.Delay(TimeSpan.FromSeconds(Math.Max(0, index / perSecond - clock.Elapsed.TotalSeconds)));
            await (_riders.Find(rider => rider.IsFaulted) ?? Task.CompletedTask);
            _riders.Add(Ride(trip, index % 3 == 0 ? PickupAt?.Invoke() : null, cancel: index % 10 == 0));
        }

        await Task.WhenAll(_riders);
    }

    /// <summary>Waits until calls work again, and gives the time to the last failure's end.</summary>
    public async Task<TimeSpan> RecoveryFrom(long fault) => (await Calls.RecoveryFrom(fault)).LastFailure;

    private async Task Ride(Trip trip, DateTimeOffset? pickupAt, bool cancel)
    {
        var booked = await Calls.Make(() => pickupAt is null ? http.Book(trip) : Reserve(trip, pickupAt.Value));

        // The fleet may be full then, or a stall may have lasted until the time had passed.
        if (pickupAt is not null && (string?)booked.Body["field"] == "pickupAt")
        {
            Refused.Enqueue(trip.Id);
            return;
        }

        Assert.True(booked.Status is HttpStatusCode.Created or HttpStatusCode.OK, booked.Body.ToJsonString());
        Acknowledged.Enqueue(trip.Id);
        if (cancel)
        {
            await Cancel(trip.Id);
        }
    }

    private Task<HttpResponseMessage> Reserve(Trip trip, DateTimeOffset pickupAt) =>
        http.PostAsJsonAsync(
            "/v1/rides",
            new
            {
                trip.Id,
                trip.Pickup,
                trip.Dropoff,
                pickupAt,
            }
        );

    private async Task Cancel(string ride)
    {
        await Task.Delay(Random.Shared.Next(2000));
        var answer = await Calls.Make(() => http.PostAsync($"/v1/rides/{ride}/cancel", null));
        Assert.True(answer.Status is HttpStatusCode.OK or HttpStatusCode.Conflict, answer.Body.ToJsonString());
        if (answer.Status == HttpStatusCode.OK)
        {
            Cancelled.Enqueue(ride);
        }
    }
}
