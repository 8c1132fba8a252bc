using System.Text.Json;
using RideGrains.Configuration;
using RideGrains.Contracts;
using RideGrains.Gateway.Http;

namespace RideGrains.Gateway.Tests.Street;

/// <summary>
/// One straight road, whose figures can be worked out by hand. Cabs drive 10 m/s. A solo fare is $2, plus $1 a kilometre, plus a
/// cent a second; a pooled rider pays 90% of it, and the driver gets 75%. So 3 km cost $8.00 alone and $7.20 pooled, and pay
/// $6.00.
/// </summary>
internal static class Road
{
    public const double MetresPerSecond = 10;

    public static void Configure(Settings settings)
    {
        settings.City.Network = null;
        settings.City.Circuity = 1;
        settings.City.SpeedKmh = 3.6 * MetresPerSecond;
        settings.Prices.BaseFare = 2;
        settings.Prices.PerMile = 1.609344;
        settings.Prices.PerMinute = 0.60;
        settings.Dispatch.HoldSeconds = 0;
        settings.Dispatch.Rebalancing = false;
    }

    /// <summary>So many metres along the road, which starts 500 m inside a zone of 2 km.</summary>
    public static Position At(double metres) => new(Town.At(500 + metres).Lat, Town.At(500 + metres).Lon);

    public static double MetresOf(Position position) => Math.Round((position.Lon - At(0).Lon) / (At(1).Lon - At(0).Lon));

    /// <summary>The body of an answer that must be a success.</summary>
    public static async Task<T> Ok<T>(this Task<Reply> call)
    {
        var reply = await call;
        Assert.True(reply.Status is 200 or 201, reply.Body);
        return JsonSerializer.Deserialize<T>(reply.Body, ApiJson.Options)!;
    }

    public static async Task IsRefused(this Task<Reply> call, int status, string reason, string? field = null) =>
        (await call).AssertProblem(status, reason, field);

    public static string[] Events(this RideView ride) => [.. ride.History.Select(entry => entry.Event)];

    public static string[] StopList(this CabView cab) => [.. cab.Stops.Select(stop => $"{stop.Type} {stop.Ride}")];

    public static void AssertCompleted(this RideView ride, decimal fare, decimal pay, params string[] flags)
    {
        Assert.Equal((RideStatus.Completed, fare, pay), (ride.Status, ride.Fare, ride.DriverPay));
        Assert.Equal(flags.Order(), ride.Flags.Order());
    }
}
