using System.Globalization;

namespace RideGrains.Reports;

/// <summary>A range of values with labelled ticks.</summary>
internal sealed record Axis(double Min, double Max, IReadOnlyList<(double At, string Label)> Ticks, bool Log = false)
{
    private const int WantedTicks = 7;

    /// <summary>The smallest range between round numbers that holds the values.</summary>
    public static Axis Linear(IEnumerable<double> values)
    {
        var (min, max) = Extent(values);
        var rough = (max - min) / WantedTicks;
        var power = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        var step =
            power
            * (rough / power) switch
            {
                <= 1.001 => 1,
                <= 2.001 => 2,
                <= 5.001 => 5,
                _ => 10,
            };
        var (first, last) = (Math.Floor(min / step + 1e-9), Math.Ceiling(max / step - 1e-9));
        var ticks = Enumerable.Range(0, (int)(last - first) + 1).Select(tick => (first + tick) * step);
        return new Axis(first * step, last * step, [.. ticks.Select(tick => (tick, Label(tick, step)))]);
    }

    /// <summary>Whole powers of ten around positive values.</summary>
    public static Axis Logarithmic(IEnumerable<double> values)
    {
        var (min, max) = Extent(values.Select(Math.Log10));
        var (first, last) = ((int)Math.Floor(min), (int)Math.Ceiling(max));
        double[] ticks = [.. Enumerable.Range(first, last - first + 1).Select(power => Math.Pow(10, power))];
        return new Axis(ticks[0], ticks[^1], [.. ticks.Select(tick => (tick, Label(tick, tick)))], Log: true);
    }

    /// <summary>The values' own range with a margin at each end, and the given ticks or else round ones.</summary>
    public static Axis Tight(IReadOnlyList<double> values, double margin, IReadOnlyList<(double At, string Label)>? ticks)
    {
        var (min, max) = Extent(values.SelectMany(value => new[] { value - margin, value + margin }));
        return new Axis(
            min,
            max,
            [.. (ticks ?? Linear(values).Ticks).Where(tick => tick.At >= min - 1e-9 && tick.At <= max + 1e-9)]
        );
    }

    /// <summary>The number with thousands separators, and the decimals that a step of this size needs.</summary>
    public static string Label(double value, double step)
    {
        var decimals = (int)Math.Clamp(-Math.Floor(Math.Log10(step) + 1e-9), 0, 12);

        // Adding zero turns -0 into 0.
        return (Math.Round(value, decimals) + 0.0).ToString($"N{decimals}", CultureInfo.InvariantCulture);
    }

    /// <summary>Where a value lies, from 0 at <see cref="Min"/> to 1 at <see cref="Max"/>.</summary>
    public double ShareOf(double value) => Log ? Math.Log(value / Min) / Math.Log(Max / Min) : (value - Min) / (Max - Min);

    private static (double Min, double Max) Extent(IEnumerable<double> values)
    {
        double[] finite = [.. values.Where(double.IsFinite).DefaultIfEmpty()];
        var (min, max) = (finite.Min(), finite.Max());
        return max - min > 1e-9 * Math.Max(1, Math.Abs(max)) ? (min, max) : (min, min + Math.Max(1, Math.Abs(min) / 10));
    }
}
