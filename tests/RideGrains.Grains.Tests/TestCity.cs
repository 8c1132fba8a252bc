using System.Collections.Concurrent;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Time.Testing;
using Orleans.Storage;
using Orleans.TestingHost;
using RideGrains.Contracts;
using RideGrains.Core.Travel;
using RideGrains.Dispatch;
using RideGrains.Dispatch.Cabs;
using RideGrains.Dispatch.Learning;
using RideGrains.Dispatch.Ledger;
using RideGrains.Grains.Hosting;
using RideGrains.Grains.Zones;

namespace RideGrains.Grains.Tests;

/// <summary>
/// A test cluster on a fake clock that starts at <see cref="Town.Noon"/>. The test steps its rounds unless it says otherwise.
/// </summary>
internal sealed class TestCity : IDispatchListener, IAsyncDisposable
{
    private readonly RoundStepper _stepper = new();

    private TestCity(City city, LearningRules learning, GrainSettings settings, short silos, ILedgerWriter? ledger)
    {
        City = city;
        var builder = new InProcessTestClusterBuilder(silos);
        builder.Options.ConfigureFileLogging = false;
        builder.ConfigureHost(host => host.Logging.ClearProviders());
        builder.ConfigureClient(client => client.Services.AddRideGrainsMessages());
        builder.ConfigureSilo(
            (_, silo) =>
            {
                silo.AddRideGrains(city, learning, settings with { Clock = Clock });
                silo.Services.AddKeyedSingleton<IGrainStorage>("Default", Storage)
                    .AddSingleton<IDispatchListener>(_stepper)
                    .AddSingleton<IDispatchListener>(this);
                if (ledger is not null)
                {
                    silo.Services.AddSingleton(ledger);
                }

                if (!settings.Stepped)
                {
                    silo.UseInMemoryReminderService();
                }
            }
        );
        Cluster = builder.Build();
    }

    public City City { get; }

    public InProcessTestCluster Cluster { get; }

    public FakeTimeProvider Clock { get; } = new(Town.Noon);

    public FaultyStorage Storage { get; } = new();

    public ConcurrentQueue<ServedStop> Stops { get; } = [];

    public IGrainFactory Grains => Cluster.Client!;

    public IPolicyGrain Policy => Grains.GetGrain<IPolicyGrain>(0);

    public static async Task<TestCity> Start(
        City? city = null,
        LearningRules? learning = null,
        GrainSettings? settings = null,
        short silos = 1,
        ILedgerWriter? ledger = null
    )
    {
        var test = new TestCity(
            city ?? Town.City,
            learning ?? new LearningRules(),
            settings ?? new GrainSettings { Stepped = true },
            silos,
            ledger
        );
        await test.Cluster.DeployAsync();
        return test;
    }

    public static RideRequest Request(GeoPoint pickup, GeoPoint dropoff) =>
        new() { Pickup = pickup.ToPosition(), Dropoff = dropoff.ToPosition() };

    public IRideGrain Ride(string id) => Grains.GetGrain<IRideGrain>(id);

    public ICabGrain Cab(string id) => Grains.GetGrain<ICabGrain>(id);

    public async Task<RideView> View(string ride) => await Ride(ride).Get() ?? throw new KeyNotFoundException(ride);

    public async Task<RideView> Book(
        string id,
        GeoPoint pickup,
        GeoPoint dropoff,
        int seats = 1,
        bool pool = true,
        double alpha = 0
    ) => Accepted(await Ride(id).Book(Request(pickup, dropoff) with { Seats = seats, Pool = pool, DetourSensitivity = alpha }));

    public async Task<CabView> SignOn(string cab, GeoPoint at, int? seats = null) =>
        Accepted(await Cab(cab).Report(new CabReport { Position = at.ToPosition(), Seats = seats }));

    public Task<Result<CabView>> Confirm(string cab, string ride, StopType type) =>
        Cab(cab).Confirm(new StopConfirmation { Ride = ride, Type = type });

    /// <summary>Moves the clock to each of the next rounds, and runs it.</summary>
    public async Task Rounds(int count = 1)
    {
        for (var round = 0; round < count; round++)
        {
            Clock.SetUtcNow(City.Dispatch.RoundAtOrBefore(Clock.GetUtcNow()).AddSeconds(City.Dispatch.RoundSeconds));
            await _stepper.Run(Grains);
        }
    }

    /// <summary>Makes grains of these types forget all that they have not stored.</summary>
    public async Task Deactivate(params string[] types)
    {
        foreach (var grain in await Grains.GetGrain<IManagementGrain>(0).GetDetailedGrainStatistics())
        {
            await (types.Contains(grain.GrainId.Type.ToString()) ? Cluster.DeactivateAsync(grain.GrainId) : Task.CompletedTask);
        }
    }

    public async Task<RideTotals> Today() => (await Policy.Report(City.DayOf(Clock.GetUtcNow())))!.Total;

    public void StopServed(ServedStop stop) => Stops.Enqueue(stop);

    public ValueTask DisposeAsync() => Cluster.DisposeAsync();

    private static T Accepted<T>(Result<T> result)
        where T : class => result.Value ?? throw new InvalidOperationException(result.Refusal?.Detail);
}
