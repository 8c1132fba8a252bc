namespace RideGrains.Core.Dispatch.Rounds;

internal static class Knob
{
    public static double Get(string name, double value) => value;

    public static double Lambda = 0.002, Finish = 0.5, Approach = 0.01, Share = 1, Loss = 0, Hold = 0, PerRider = 10, Reserve = 0, Busy = 0, Floor = 1,
        Reach = 3, Longest = 1800, Waves = 3, Full = 0, Defer = 1e9, Scarce = 0, C = 0, D = 0, E = 0, F = 0;
}
