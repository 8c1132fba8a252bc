using System.Globalization;
using RideGrains.Reports;
using RideGrains.Simulation.Replay;
using static System.FormattableString;

namespace RideGrains.Simulation.Planning;

/// <summary>Words a plan for people: its answers, its table and its page.</summary>
public sealed class PlanReport(PlanResult plan)
{
    /// <summary>The name under which the size of the fleet is varied. It has a column in every table, varied or not.</summary>
    public const string CabsName = "cabs";

    private readonly PlanMeasure[] _measures = PlanMeasure.AllOf(plan);
    private readonly string[] _varied = [.. plan.Points[0].Settings.Keys.Where(name => name != CabsName)];

    public IReadOnlyList<string> TableHeader => [.. _varied, "Cabs", .. _measures.Select(measure => measure.Title)];

    public IEnumerable<IEnumerable<string>> TableRows =>
        plan.Points.Select(point =>
            (string[])
                [
                    .. _varied.Select(name => point.Settings[name]),
                    CabsOf(point),
                    .. _measures.Select(measure => measure.Describe(point)),
                ]
        );

    /// <summary>Such as "theta=30, cabs=200".</summary>
    public static string NameOf(IEnumerable<KeyValuePair<string, string>> settings) =>
        string.Join(", ", settings.Select(setting => $"{setting.Key}={setting.Value}"));

    public List<(string Label, string Value)> Figures() =>
        plan.TargetServed is { } target ? FleetFigures(target) : [Best(PlanMeasure.Served, "Most served"), Best(_measures[^1])];

    /// <summary>Why targets are unreachable, and what the figures stand for.</summary>
    public IEnumerable<string> Notes()
    {
        foreach (var scenario in plan.Scenarios.Where(scenario => scenario.Unreachable is not null))
        {
            yield return plan.Scenarios.Count == 1
                ? scenario.Unreachable!
                : $"{NameOf(scenario.Settings)}: {scenario.Unreachable}";
        }

        yield return plan.Seeds.Count == 1
            ? Invariant($"Replays: {plan.Runs.Count}, with seed {plan.Seeds[0]}. --seeds repeats each, to show what chance does.")
            : Invariant(
                $"Replays: {plan.Runs.Count}. Figures are means over {plan.Seeds.Count} seeds, with their lowest and highest."
            );

        if (plan.CabHourCost is { } cost)
        {
            yield return $"Net profit is fares less driver pay, less {_measures[^1].Show(cost)} for each hour of each cab.";
        }

        if (plan.Runs.Any(run => !run.HasFleet))
        {
            yield return ReplayReport.NoFleetNote;
        }
    }

    public Report Page()
    {
        var charts = new PlanCharts(plan);
        return new Report(
            plan.TargetServed is { } target ? Invariant($"The fleet that serves {target:0.###%}") : "Scenarios compared"
        )
        {
            Figures = Figures(),
            Notes = [.. Notes()],
            Charts = [.. _measures.Select(charts.Of)],
            Sheets = [PointsSheet(), RunsSheet()],
        };
    }

    internal static string CabsOf(PlanPoint point) => point.Cabs is { } cabs ? Invariant($"{cabs}") : "unlimited";

    /// <summary>A number stays one, so that CSV does not take a negative one for a formula.</summary>
    private static object Cell(string value) =>
        double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : value;

    private List<(string Label, string Value)> FleetFigures(double target)
    {
        static string Answer(ScenarioResult scenario) => scenario.Cabs is { } cabs ? Invariant($"{cabs:N0}") : "unreachable";

        var question = Invariant($"Cabs for {target:0.###%}");
        if (plan.Scenarios is not [var only])
        {
            return [.. plan.Scenarios.Select(scenario => ($"{question} with {NameOf(scenario.Settings)}", Answer(scenario)))];
        }

        var found = plan.Points.Where(point => point.Cabs == only.Cabs);
        var figures = found.SelectMany(point => _measures.Select(measure => (measure.Title, measure.Describe(point))));
        return [(question, Answer(only)), .. figures];
    }

    private (string Label, string Value) Best(PlanMeasure measure, string? label = null)
    {
        var best = plan.Points.MaxBy(point => measure.Of(point).Mean)!;
        var with = best.Settings.Count == 0 ? "" : $", with {NameOf(best.Settings)}";
        return ((label ?? $"Most {measure.Title.ToLowerInvariant()}") + with, measure.Show(measure.Of(best).Mean));
    }

    private Sheet PointsSheet()
    {
        string[] ColumnsOf(PlanMeasure measure) =>
            plan.Seeds.Count == 1 ? [measure.Column] : [measure.Column, $"{measure.Column}_min", $"{measure.Column}_max"];
        object?[] CellsOf(SeedSpread spread) => plan.Seeds.Count == 1 ? [spread.Mean] : [spread.Mean, spread.Min, spread.Max];
        object?[] RowOf(PlanPoint point) =>
            [.. VariedCells(point.Settings), point.Cabs, .. _measures.SelectMany(measure => CellsOf(measure.Of(point)))];

        string[] header = [.. _varied, CabsName, .. _measures.SelectMany(ColumnsOf)];
        return new Sheet("points", "Each scenario and fleet", header, plan.Points.Select(RowOf));
    }

    private Sheet RunsSheet()
    {
        (string Name, Func<PlanRun, object?> Cell)[] columns =
        [
            (CabsName, run => run.HasFleet ? run.Cabs : null),
            ("seed", run => run.Seed),
            ("requests", run => run.Requests),
            ("served", run => run.Served),
            ("served_share", run => run.ServedShare),
            ("mean_wait_s", run => run.MeanWaitSeconds),
            ("p95_wait_s", run => run.P95WaitSeconds),
            ("mean_detour", run => run.MeanDetour),
            ("shared_share", run => run.SharedShare),
            ("vehicle_km", run => run.VehicleKm),
            ("empty_km", run => run.EmptyKm),
            ("fares", run => run.Fares),
            ("driver_pay", run => run.DriverPay),
            ("profit", run => run.Profit),
            ("cab_hours", run => run.CabHours),
            ("fleet_cost", run => run.FleetCost),
            ("net_profit", run => run.NetProfit),
        ];
        object?[] RowOf(PlanRun run) => [.. VariedCells(run.Settings), .. columns.Select(column => column.Cell(run))];

        return new Sheet("runs", "Every replay", [.. _varied, .. columns.Select(column => column.Name)], plan.Runs.Select(RowOf));
    }

    private IEnumerable<object> VariedCells(IReadOnlyDictionary<string, string> settings) =>
        _varied.Select(name => Cell(settings[name]));
}
