using System.Globalization;

namespace RideGrains.Testing;

/// <summary>Reads Prometheus' text format.</summary>
public static class Metrics
{
    /// <summary>The sum of a metric's series whose labels contain some text.</summary>
    public static double Sum(string page, string name, string label = "") =>
        page.Split('\n')
            .Where(line => line.Split('{', ' ')[0] == name && line.Contains(label, StringComparison.Ordinal))
            .Sum(line => double.Parse(line[(line.LastIndexOf('}') + 1)..].Split(' ')[1], CultureInfo.InvariantCulture));
}
