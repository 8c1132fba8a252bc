using Orleans.Core.Internal;
using RideGrains.Configuration;
using RideGrains.Contracts;
using static RideGrains.Gateway.Tests.Street.Road;

namespace RideGrains.Gateway.Tests.Street;

/// <summary>A fleet at work on the <see cref="Road"/>, seen only through HTTP and with the operator's key.</summary>
internal sealed class Shift(TestGateway gateway, bool isReusable) : IAsyncDisposable
{
    private const int RoundSeconds = 30;

    private readonly List<Driver> _drivers = [];
    private readonly List<string> _rides = [];
    private readonly DateTimeOffset _startedAt = gateway.Clock.GetUtcNow();

    public TestGateway Gateway => gateway;

    public DateTimeOffset Now => gateway.Clock.GetUtcNow();

    /// <summary>Starts at a quarter to eight in the evening, on some day.</summary>
    public static async Task<Shift> Start() =>
        new(SpareGateways.Bag.TryTake(out var spare) ? spare : await StartGateway(Configure), isReusable: true);

    /// <summary>Starts at the same time on 1 February 2016, with a gateway of its own.</summary>
    public static async Task<Shift> Start(Action<Settings> change) =>
        new(await StartGateway(Configure + change), isReusable: false);

    public Task<Reply> Send(string route, object? body = null) =>
        gateway.Send(route, body is null ? null : Samples.Json(body), Samples.OperatorKey);

    public async Task<Driver> SignOn(string cab, double metres = 0)
    {
        var driver = new Driver(this, cab, metres);
        await driver.Report();
        _drivers.Add(driver);
        return driver;
    }

    public Task<RideView> Book(string id, double from = 0, double to = 3000, int seats = 1, bool pool = true)
    {
        _rides.Add(id);
        return Send(
                "POST /v1/rides",
                new
                {
                    id,
                    pickup = At(from),
                    dropoff = At(to),
                    seats,
                    pool,
                }
            )
            .Ok<RideView>();
    }

    /// <summary>Books a ride, which the next round must give to a cab.</summary>
    public async Task<RideView> Assign(string id, double from = 0, double to = 3000, int seats = 1, bool pool = true)
    {
        await Book(id, from, to, seats, pool);
        await NextRound();
        var ride = await Ride(id);
        Assert.Equal(RideStatus.Assigned, ride.Status);
        return ride;
    }

    /// <summary>A new cab at the start of the road, which has just picked up these riders.</summary>
    public async Task<Driver> Board(params (string Ride, double ToMetres)[] riders)
    {
        var driver = await SignOn("first");
        foreach (var (ride, toMetres) in riders)
        {
            await Assign(ride, from: 0, toMetres);
        }

        foreach (var (ride, _) in riders)
        {
            await driver.PickUp(ride);
        }

        return driver;
    }

    public Task<RideView> Ride(string id) => Send($"GET /v1/rides/{id}").Ok<RideView>();

    public Task<Reply> Order(string ride, string action, object? body = null) => Send($"POST /v1/rides/{ride}/{action}", body);

    public Task<DayReport> Report(DateTimeOffset day) => Send($"GET /v1/reports/{day:yyyy-MM-dd}").Ok<DayReport>();

    public Task NextRound() => Wait((NextRoundAt() - Now).TotalSeconds);

    /// <summary>Lets time pass, with every round that falls in it.</summary>
    public async Task Wait(double seconds)
    {
        var end = Now.AddSeconds(seconds);
        while (NextRoundAt() <= end)
        {
            gateway.Clock.SetUtcNow(NextRoundAt());
            foreach (var driver in _drivers.Where(driver => driver.HasSignal))
            {
                await driver.SendPositions((driver.Metres, Now));
            }

            await gateway.RunRound();
        }

        gateway.Clock.SetUtcNow(end);
    }

    /// <summary>Lets a long time pass, with only its last round.</summary>
    public Task Skip(TimeSpan time)
    {
        gateway.Clock.Advance(time - TimeSpan.FromSeconds(RoundSeconds));
        return Wait(RoundSeconds);
    }

    /// <summary>Takes every grain out of memory, so that only what it has stored is left.</summary>
    public Task DeactivateGrains() => Deactivate(IsOurs);

    /// <summary>Checks, after one more round, that the first day's report is the sum of the rides that have ended.</summary>
    public async Task AssertReportAddsUp()
    {
        await NextRound();
        var rides = await Task.WhenAll(_rides.Select(Ride));
        var ended = rides
            .Where(ride => ride.Status is RideStatus.Completed or RideStatus.Cancelled or RideStatus.Rejected)
            .ToList();
        long Count(RideStatus status) => ended.Count(ride => ride.Status == status);

        var total = (await Report(rides[0].BookedAt)).Total;
        var counts = (Count(RideStatus.Completed), Count(RideStatus.Cancelled), Count(RideStatus.Rejected));
        Assert.Equal(counts, (total.Served, total.Cancelled, total.Rejected));
        Assert.Equal((ended.Sum(ride => ride.Fare), ended.Sum(ride => ride.DriverPay)), (total.Fares, total.DriverPay));
        Assert.Equal(total.Fares - total.DriverPay, total.Profit);
    }

    public async ValueTask DisposeAsync()
    {
        if (!isReusable)
        {
            await gateway.DisposeAsync();
            return;
        }

        // Orleans' memory storage keeps its records in grains.
        await Deactivate(type => IsOurs(type) || type.Contains("memorystorage", StringComparison.OrdinalIgnoreCase));
        gateway.Clock.SetUtcNow(_startedAt.AddDays((Now - _startedAt).Days + 1));
        SpareGateways.Bag.Add(gateway);
    }

    private static Task<TestGateway> StartGateway(Action<Settings> configure) =>
        TestGateway.Start(Samples.Keys(), fleet: true, configure: configure);

    private static bool IsOurs(string grainType) =>
        grainType is "ride" or "cab" or "fleet" or "reservations" or "zone" or "policy";

    /// <summary>Until none is left, since a call that is still under way can wake a grain again.</summary>
    private async Task Deactivate(Func<string, bool> isOfType)
    {
        GrainId[] active;
        do
        {
            var all = await gateway.Grains.GetGrain<IManagementGrain>(0).GetDetailedGrainStatistics();
            active = [.. all.Select(grain => grain.GrainId).Where(id => isOfType($"{id.Type}"))];
            foreach (var id in active)
            {
                await gateway.Grains.GetGrain<IGrainManagementExtension>(id).DeactivateOnIdle();
            }

            await Task.Delay(10);
        } while (active.Length > 0);
    }

    private DateTimeOffset NextRoundAt() =>
        DateTimeOffset.FromUnixTimeSeconds((Now.ToUnixTimeSeconds() / RoundSeconds + 1) * RoundSeconds);
}
