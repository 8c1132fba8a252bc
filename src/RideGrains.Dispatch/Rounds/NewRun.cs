using RideGrains.Core.Matching;
using RideGrains.Dispatch.Rides;

namespace RideGrains.Dispatch.Rounds;

/// <summary>Riders who would start a run together in an empty cab, in the order that the matcher chose.</summary>
internal sealed record NewRun(Booking[] Bookings, Stop[] Stops, double Profit)
{
    /// <summary>The rider who is picked up first.</summary>
    public Booking First => Bookings[0];

    public bool IsShared => Bookings.Length > 1;

    public static NewRun Alone(City city, Booking booking)
    {
        var rider = booking.Rider;
        Stop[] stops = [new(rider.Id, StopKind.Pickup), new(rider.Id, StopKind.Dropoff)];
        var profit = booking.PromisedFare - city.TariffOf(booking).DriverPay(rider.Direct);
        return new NewRun([booking], stops, profit);
    }

    public int Seats() => Bookings.Sum(booking => booking.Rider.Seats);
}
