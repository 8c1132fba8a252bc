namespace RideGrains.Core.Dispatch.Rounds;

internal static class Knob
{
    public static double Get(string name, double value) => double.TryParse(Environment.GetEnvironmentVariable("K_" + name), out var v) ? v : value;

    public static readonly double Lambda = Get("Lambda", 0.002), Finish = Get("Finish", 0.5), Approach = Get("Approach", 0.01),
        Share = Get("Share", 1), Loss = Get("Loss", 0), Hold = Get("Hold", 0), A = Get("A", 0), B = Get("B", 0), C = Get("C", 0);
}
