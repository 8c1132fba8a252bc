using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;
using RideGrains.Contracts;
using RideGrains.Dispatch;
using RideGrains.Dispatch.Cabs;
using RideGrains.Dispatch.Rides;
using RideGrains.Dispatch.TravelTimes;
using RideGrains.Grains.Cabs;
using RideGrains.Grains.Hosting;
using RideGrains.Grains.Rides;

namespace RideGrains.Grains.Dashboard;

/// <summary>
/// What Grain Details shows. The dashboard calls any grain method named <c>GetState</c>, and prints its answer.
/// </summary>
internal static class DashboardStates
{
    /// <summary>The most riders of a pool that are listed.</summary>
    private const int MaxRiders = 100;

    private static readonly JsonSerializerOptions Json = new(MessageJson.Options) { Converters = { new UtcSeconds() } };

    private static readonly JsonElement Unknown = ToJson("There is no grain with this id.");

    public static JsonElement OfRide(City city, Ride? ride) => ride is null ? Unknown : ToJson(ride.ToView(city));

    public static JsonElement OfPolicy(PolicyView policy) => ToJson(policy);

    public static JsonElement OfPace(RoadConditions conditions, WeeklyPaces weekly) =>
        ToJson(new { Now = conditions, Weekly = weekly });

    public static JsonElement OfCab(City city, CabPlan? plan, DateTimeOffset now)
    {
        if (plan is null)
        {
            return Unknown;
        }

        var updates = PassengerUpdates.ForPassengers(city, plan);
        var passengers = plan.Passengers.Zip(updates, OfPassenger);
        return ToJson(
            new
            {
                Passengers = passengers,
                Cab = plan.ToView(city, now),
                plan.HeardAt,
            }
        );
    }

    public static JsonElement OfZone(ZoneView zone, Booking[] pool, double theta, DateTimeOffset now)
    {
        var riders = pool.OrderBy(booking => booking.BookedAt).Take(MaxRiders).Select(booking => OfWaiting(booking, now));
        return ToJson(
            new
            {
                zone.Id,
                Theta = theta,
                zone.Waiting,
                zone.OpenRides,
                Cabs = zone.Cabs.Count,
                zone.Today,
                Pool = riders,
            }
        );
    }

    private static object OfPassenger(Passenger passenger, PassengerUpdate update) =>
        new
        {
            update.Ride,
            update.State,
            passenger.Rider.Seats,
            PromisedFare = passenger.Booking.Currency.Rounded(passenger.Booking.PromisedFare),
            update.PickupAt,
            update.DropoffAt,
            SirStages = update.Stages.Select(stage => stage.ToView(passenger.Rider, passenger.Booking.Currency)),
        };

    private static object OfWaiting(Booking booking, DateTimeOffset now) =>
        new
        {
            Ride = booking.Rider.Id,
            booking.Rider.Seats,
            booking.Rider.Pool,
            WaitedSeconds = Math.Round((now - booking.WantedAt()).TotalSeconds),
            GoesFirst = booking.GoesFirst(),
        };

    private static JsonElement ToJson(object state) => JsonSerializer.SerializeToElement(state, Json);

    /// <summary>The dashboard would print the plus sign of an offset as an escape.</summary>
    private sealed class UtcSeconds : JsonConverter<DateTimeOffset>
    {
        public override DateTimeOffset Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.GetDateTimeOffset();

        public override void Write(Utf8JsonWriter writer, DateTimeOffset value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value.ToString("u", CultureInfo.InvariantCulture));
    }
}
