using RideGrains.Reports;

namespace RideGrains.Studies;

/// <summary>The middle and the usual range of some values.</summary>
/// <param name="Low">The 10th percentile.</param>
/// <param name="High">The 90th percentile.</param>
public readonly record struct Spread(double Mean, double Median, double Low, double High)
{
    /// <summary>Percentiles are by nearest rank. There must be a value.</summary>
    public static Spread Of(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        double Percentile(int percent) => sorted[(sorted.Length * percent + 99) / 100 - 1];
        return new Spread(sorted.Average(), Percentile(50), Percentile(10), Percentile(90));
    }

    internal Sample At(double x) => new(x, Mean, Low, High);
}
