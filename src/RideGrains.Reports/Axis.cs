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
        var step = RoundStepFrom((max - min) / WantedTicks);
        var first = Math.Floor(min / step + 1e-9);
        var last = Math.Ceiling(max / step - 1e-9);
        var ticks = Enumerable.Range(0, (int)(last - first) + 1).Select(tick => (first + tick) * step);
        return new Axis(first * step, last * step, [.. ticks.Select(tick => (tick, Label(tick, step)))]);
    }

    /// <summary>Whole powers of ten around positive values.</summary>
    public static Axis Logarithmic(IEnumerable<double> values)
    {
        var (min, max) = Extent(values.Select(Math.Log10));
        var first = (int)Math.Floor(min);
        var last = (int)Math.Ceiling(max);
        double[] ticks = [.. Enumerable.Range(first, last - first + 1).Select(power => Math.Pow(10, power))];
        return new Axis(ticks[0], ticks[^1], [.. ticks.Select(tick => (tick, Label(tick, tick)))], Log: true);
    }

    /// <summary>The values' own range with a margin at each end, and the given ticks or else round ones.</summary>
    public static Axis Tight(IReadOnlyList<double> values, double margin, IReadOnlyList<(double At, string Label)>? ticks)
    {
        var (min, max) = Extent(values.SelectMany(value => new[] { value - margin, value + margin }));
        var candidates = ticks ?? Linear(values).Ticks;
        return new Axis(min, max, [.. candidates.Where(tick => tick.At >= min - 1e-9 && tick.At <= max + 1e-9)]);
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

    /// <summary>The next step that is 1, 2 or 5 times a power of ten.</summary>
    public static double RoundStepFrom(double rough)
    {
        var power = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        var factor = (rough / power) switch
        {
            <= 1.001 => 1,
            <= 2.001 => 2,
            <= 5.001 => 5,
            _ => 10,
        };
        return power * factor;
    }

    /// <summary>The range of the finite values, widened if they are all the same.</summary>
    private static (double Min, double Max) Extent(IEnumerable<double> values)
    {
        double[] finite = [.. values.Where(double.IsFinite).DefaultIfEmpty()];
        var min = finite.Min();
        var max = finite.Max();
        var differ = max - min > 1e-9 * Math.Max(1, Math.Abs(max));
        return differ ? (min, max) : (min, min + Math.Max(1, Math.Abs(min) / 10));
    }
}
