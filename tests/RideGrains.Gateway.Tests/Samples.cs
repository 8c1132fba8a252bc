using System.Text.Json;
using RideGrains.Contracts;
using RideGrains.Data.Demo;
using RideGrains.Gateway.Access;

namespace RideGrains.Gateway.Tests;

/// <summary>Keys, and trips along one northbound avenue of the demo city.</summary>
internal static class Samples
{
    public const string BookingKey = "booking-key-for-tests";
    public const string DriverKey = "driver-key-for-tests";
    public const string OperatorKey = "operator-key-for-tests";
    public const string OwnCab = "own/cab";

    /// <summary>Text that a page must show as it is.</summary>
    public const string Markup = "<img src=x><b>x</b>";

    public static GatewayOptions Keys() =>
        new()
        {
            Keys =
            {
                ["app"] = new ApiKey { Secret = BookingKey, Role = Role.Booking },
                ["driver"] = new ApiKey
                {
                    Secret = DriverKey,
                    Role = Role.Driver,
                    Cab = OwnCab,
                },
                ["ops"] = new ApiKey { Secret = OperatorKey, Role = Role.Operator },
            },
        };

    public static Position Corner(int street, int avenue = 8) =>
        new(DemoCity.Corner(avenue, street).Lat, DemoCity.Corner(avenue, street).Lon);

    public static string Json(object body) => JsonSerializer.Serialize(body, JsonSerializerOptions.Web);

    public static string Booking(string id, int from = 40, int to = 70) =>
        Json(
            new
            {
                id,
                pickup = Corner(from),
                dropoff = Corner(to),
            }
        );

    public static string RidePath(string id) => "/v1/rides/" + Uri.EscapeDataString(id);
}
