using RideGrains.Core.Travel;

namespace RideGrains.Data.Roads;

internal static class Legs
{
    public static Leg AtSpeed(double metres, double kmh) => new(metres, metres * 3.6 / kmh);
}
