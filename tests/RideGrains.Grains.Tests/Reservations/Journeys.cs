using RideGrains.Contracts;
using static RideGrains.Testing.Town;

namespace RideGrains.Grains.Tests.Reservations;

/// <summary>Books ahead along the town's one road, and drives cabs as their lists say.</summary>
internal static class Journeys
{
    public static RideRequest Request(DateTimeOffset pickupAt, double from = 0, double to = 3000) =>
        TestCity.Request(At(from), At(to)) with
        {
            PickupAt = pickupAt,
            DetourSensitivity = 0,
        };

    public static async Task<RideView> Reserve(this TestCity test, string id, RideRequest request)
    {
        var booked = await test.Ride(id).Book(request);
        Assert.Null(booked.Refusal);
        return booked.Value!;
    }

    /// <summary>Runs every round up to a time, with drivers who make each stop at its ETA.</summary>
    public static async Task DriveUntil(this TestCity test, DateTimeOffset end, params string[] cabs)
    {
        while (test.Clock.GetUtcNow() < end)
        {
            await test.Rounds();
            foreach (var cab in cabs)
            {
                while ((await test.Cab(cab).Get())!.Stops is [var stop, ..] && stop.Eta <= test.Clock.GetUtcNow())
                {
                    await test.Cab(cab)
                        .Confirm(
                            new StopConfirmation
                            {
                                Ride = stop.Ride,
                                Type = stop.Type,
                                At = stop.Eta,
                            }
                        );
                }
            }
        }
    }

    /// <summary>Lets time pass with only its last round.</summary>
    public static Task SkipTo(this TestCity test, DateTimeOffset time)
    {
        test.Clock.SetUtcNow(time.AddSeconds(-test.City.Dispatch.RoundSeconds));
        return test.Rounds();
    }
}
