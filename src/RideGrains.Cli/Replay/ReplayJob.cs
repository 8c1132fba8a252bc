using RideGrains.Cli.CommandLine;
using RideGrains.Cli.TripFiles;
using RideGrains.Configuration;
using RideGrains.Core;
using RideGrains.Data;
using RideGrains.Data.Trips;
using RideGrains.Dispatch;
using RideGrains.Dispatch.Learning;
using RideGrains.Simulation.Drivers;
using RideGrains.Simulation.Replay;
using RideGrains.Studies.Learning;

namespace RideGrains.Cli.Replay;

/// <summary>A finished replay, and what it ran under.</summary>
internal sealed record ReplayOutcome(ReplayResult Result, ReplayTally Tally, ReplaySetup Setup);

/// <summary>The replay that a command line describes, checked and ready to run.</summary>
internal sealed record ReplayJob
{
    private readonly IReadOnlyList<FleetCab>? _fleetOfFile;
    private readonly AcceptanceTable? _shares;
    private readonly LearningRules _learning;
    private readonly bool _namesLearner;
    private readonly string? _optIn;
    private readonly Street? _street;

    /// <param name="cabs">The size of a fleet to place by demand; null for that of <c>--fleet</c>, or none.</param>
    /// <param name="openCity">Loads the roads, and so is called once the quicker checks have passed.</param>
    public ReplayJob(CommandContext context, int? cabs, Func<Settings, City> openCity)
    {
        var fleetPath = context.Get(ReplayFlags.Fleet);
        if (fleetPath is not null && cabs is not null)
        {
            throw new BadInputException("Give --fleet or --cabs, not both.");
        }

        Cabs = cabs;
        Seed = context.Settings.Seed;
        _fleetOfFile = fleetPath is null ? null : FleetFile.Read(fleetPath, timeFormat: TripFlags.OptionsOf(context).TimeFormat);
        _shares = context.Get(ReplayFlags.AcceptanceTable) is { } tablePath ? AcceptanceFile.Read(tablePath) : null;
        _learning = context.Settings.ToLearningRules();
        _namesLearner = context.Settings.Learning.Learner is not null;
        _optIn = context.Get(ReplayFlags.OptIn);
        City = openCity(context.Settings);
        _street = StreetFlags.Read(context, City, HasFleet);
    }

    public City City { get; }

    public int? Cabs { get; init; }

    public int Seed { get; init; }

    public bool HasFleet => _fleetOfFile is not null || Cabs is not null;

    /// <summary>A party that no cab holds is a rejection, not a junk row, so it goes to the grains like any request.</summary>
    public IEnumerable<AdmittedTrip> Requests(TripSource source) =>
        source.Admit(City.Rules with { Capacity = int.MaxValue }, City.Travel);

    /// <param name="source">Not read yet.</param>
    public async Task<ReplayOutcome> Run(
        TripSource source,
        ReplayExports? exports,
        Action<double> progress,
        CancellationToken cancellation
    )
    {
        var placement = Cabs is { } cabs ? new FleetPlacement(City, cabs, Seed) : null;
        source.TripRead += trip => placement?.Consider(trip);
        var requests = Requests(source);
        using var trips = (exports?.Expecting(requests) ?? requests).GetEnumerator();

        // The first step reads and sorts every file, so the source's counts are known after it.
        trips.MoveNext();
        var tripCount = source.Trips;
        var skippedByReading = source.Skipped.Total;
        var severalDays = HasSeveralDays(source);

        var defaultOptIn = _shares is not null || severalDays ? "model" : "all";
        var ridersChoose = (_optIn ?? defaultOptIn) == "model";
        var learns = severalDays || _namesLearner;
        var setup = new ReplaySetup(City, learns ? _learning : _learning with { Learner = LearningRules.Fixed })
        {
            Fleet = placement?.Fleet() ?? _fleetOfFile?.Select(cab => cab.WithShiftOn(source.Clock)).ToList(),
            Street = _street is null ? null : _street with { Seed = Seed },
            Acceptance = ridersChoose ? new Acceptance(Seed, _shares) : null,
            Exports = exports,
            Progress = ended => progress((double)(ended + source.Skipped.Total - skippedByReading) / tripCount),
        };

        await using var run = new ReplayRun(setup);
        var result = await run.Play(trips, cancellation);
        return new ReplayOutcome(result with { Skipped = source.Skipped.Counts }, run.Tally, setup);
    }

    /// <summary>An evening that runs past midnight is not several days, nor is one day with a few stray dates.</summary>
    private static bool HasSeveralDays(TripSource source)
    {
        var busiest = source.TripsByDay.Values.Max();
        var days = source.TripsByDay.Where(day => day.Value * 10 >= busiest).Select(day => day.Key.DayNumber).ToList();
        return days.Count > 1 && (days.Max() - days.Min() > 1 || source.Times.Span > TimeSpan.FromDays(1));
    }
}
