using System.Collections.Concurrent;
using System.Globalization;
using RideGrains.Core.Matching;
using RideGrains.Core.Pricing;
using RideGrains.Core.Travel;
using RideGrains.Data;
using RideGrains.Data.Trips;

namespace RideGrains.Testing.Matching;

/// <summary>A row of <c>benchmarks/expected.csv</c>: a batch, its rules, and an independent implementation's profits.</summary>
/// <param name="File">Without <c>.csv</c>.</param>
/// <param name="Profits">By column name. There is no <c>optimum</c> for the largest cases.</param>
public sealed record ReferenceCase(string File, RideRules Rules, Dictionary<string, double> Profits)
{
    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{File}{Limits()}");

    private string Limits() =>
        string.Concat(
            Rules.Capacity == 3 ? "" : $", {Rules.Capacity} seats",
            Rules.Discount.ThetaDegrees == 40 ? "" : FormattableString.Invariant($", θ {Rules.Discount.ThetaDegrees}"),
            Rules.Sir is null ? "" : FormattableString.Invariant($", γ {Rules.Sir.Gamma}"),
            Rules.MaxWaitSeconds is null ? "" : FormattableString.Invariant($", wait {Rules.MaxWaitSeconds}")
        );
}

/// <summary>The real batches, on Manhattan's roads.</summary>
public static class RealBatches
{
    private static readonly ConcurrentDictionary<string, ITravelModel> Roads = [];

    public static List<ReferenceCase> Cases(string data)
    {
        var rows = File.ReadLines(Path.Combine(data, "benchmarks/expected.csv")).Select(line => line.Split(',')).ToList();
        return [.. rows.Skip(1).Select(row => CaseOf(rows[0], row))];
    }

    /// <param name="file">A file of the benchmarks folder, without <c>.csv</c>.</param>
    /// <param name="riders">How many of its first riders to take.</param>
    public static Batch Load(string data, string file, RideRules rules, int riders = int.MaxValue)
    {
        var travel = Roads.GetOrAdd(Path.Combine(data, "manhattan"), path => TravelLoader.Open(path));
        var trips = new TripSource([Path.Combine(data, $"benchmarks/{file}.csv")]).Admit(rules, travel);
        return new Batch(travel, rules, trips.Take(riders).Select(trip => trip.Rider));
    }

    private static ReferenceCase CaseOf(string[] header, string[] row)
    {
        var numbers = header.Zip(row).Skip(1).Where(cell => cell.Second != "");
        var values = numbers.ToDictionary(cell => cell.First, cell => double.Parse(cell.Second, CultureInfo.InvariantCulture));
        var rules = new RideRules
        {
            Capacity = (int)values["capacity"],
            Discount = new DiscountPolicy(values["theta"]),
            Sir = values.TryGetValue("sir_gamma", out var gamma) ? new SirRule(gamma) : null,
            MaxWaitSeconds = values.TryGetValue("max_wait", out var wait) ? wait : null,
        };
        return new ReferenceCase(Path.GetFileNameWithoutExtension(row[0]), rules, values);
    }
}
