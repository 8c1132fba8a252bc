using System.Collections.Concurrent;
using RideGrains.Contracts;
using RideGrains.Dispatch.Ledger;
using RideGrains.Dispatch.Rides;

namespace RideGrains.Grains.Tests.Zones;

/// <summary>The ledger here loses every row that takes the quick way, so all that it has came by the zones' journals.</summary>
public class LedgerSweepTests
{
    private static readonly GrainSettings ShortRetention = new() { Stepped = true, Retention = TimeSpan.FromMinutes(5) };

    private readonly ForgetfulLedger _ledger = new();

    [Fact]
    public async Task Reports_go_on_during_an_outage_and_no_ride_expires_before_the_ledger_has_it()
    {
        await using var test = await TestCity.Start(settings: ShortRetention, ledger: _ledger);
        await Book(test, "early");
        await test.Rounds();
        _ledger.IsDown = true;
        await Book(test, "late");
        await test.Rounds(40);
        await test.Deactivate("zone", "ride");
        await test.Rounds(2);

        Assert.Equal(2, (await test.Today()).Served);
        RideView[] rides = [await test.View("early"), await test.View("late")];

        _ledger.IsDown = false;
        await test.Rounds(2);

        Assert.Equal(rides.Select(ride => ride.Fare * 100), rides.Select(ride => (decimal?)_ledger.Rows[ride.Id].FareCents));
        Assert.All(_ledger.Rows.Values, row => Assert.Equal(RidePhase.Completed, row.Phase));
        Assert.Null(await test.Ride("early").Get());
        Assert.Null(await test.Ride("late").Get());
    }

    [Fact]
    public async Task A_correction_and_an_erasure_reach_the_ledger_after_an_outage()
    {
        await using var test = await TestCity.Start(ledger: _ledger);
        var desk = test.Grains.GetGrain<IOperatorGrain>(0);
        await Book(test, "refunded");
        await Book(test, "erased");
        await test.Rounds(30);

        _ledger.IsDown = true;
        await desk.Adjust("refunded", new AdjustOrder { Fare = 1, Note = "Sorry" }, "ops");
        Assert.Equal(RefusalKind.Overloaded, (await desk.Erase("erased", "ops")).Refusal?.Kind);
        await test.Rounds(2);
        _ledger.IsDown = false;
        await test.Rounds();

        Assert.Equal(100, _ledger.Rows["refunded"].FareCents);
        Assert.True(_ledger.Rows["erased"] is { IsErased: true, Pickup: null });
        Assert.Equal((await test.Today()).Fares * 100, _ledger.Rows.Values.Sum(row => row.FareCents ?? 0));
    }

    /// <summary>An empty ledger, and one that has followed another store, both get the rides that are stored.</summary>
    [Theory]
    [InlineData(0)]
    [InlineData(1000)]
    public async Task A_ledger_that_is_put_in_place_of_another_fills_itself(long itsPage)
    {
        await using var test = await TestCity.Start(ledger: _ledger);
        await Book(test, "r");
        await test.Rounds(30);

        _ledger.Rows.Clear();
        _ledger.Progress[(await test.View("r")).Zone] = new LedgerProgress(itsPage, []);
        await test.Deactivate("zone");
        await test.Rounds();

        Assert.Equal(RidePhase.Completed, _ledger.Rows["r"].Phase);
    }

    [Fact]
    public async Task Every_ride_ends_in_the_ledger_whatever_fails_and_restarts()
    {
        await using var test = await TestCity.Start(settings: ShortRetention, ledger: _ledger);
        var random = new Random(1);
        for (var ride = 0; ride < 40; ride++)
        {
            _ledger.IsDown = random.Next(3) == 0;
            await Book(test, $"r{ride}");
            await (random.Next(4) == 0 ? test.Ride($"r{random.Next(ride + 1)}").Cancel() : Task.CompletedTask);
            await (random.Next(5) == 0 ? test.Deactivate("zone", "ride") : Task.CompletedTask);
            test.Storage.FailOnce("zone", (Fault)random.Next(3));
            await test.Rounds()
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
            test.Storage.Faults = _ => Fault.None;
        }

        _ledger.IsDown = false;
        await test.Rounds(40);

        var report = await test.Today();
        Assert.Equal((40, 40), (report.Requests, _ledger.Rows.Values.Count(row => row.IsFinished)));
        Assert.Equal(report.Fares * 100, _ledger.Rows.Values.Sum(row => row.FareCents ?? 0));
        Assert.Equal(report.DriverPay * 100, _ledger.Rows.Values.Sum(row => row.DriverPayCents ?? 0));
        Assert.DoesNotContain("ride", test.Storage.Names);
    }

    private static Task<RideView> Book(TestCity test, string id) => test.Book(id, Town.At(100), Town.At(1100));

    private sealed class ForgetfulLedger : ILedgerWriter
    {
        public bool IsDown { get; set; }

        public ConcurrentDictionary<string, LedgerRow> Rows { get; } = [];

        public ConcurrentDictionary<string, LedgerProgress> Progress { get; } = [];

        public void WriteSoon(LedgerRow row) { }

        public async Task Write(IReadOnlyCollection<LedgerRow> rows)
        {
            await Answer();
            foreach (var row in rows)
            {
                Rows.AddOrUpdate(row.Id, row, (_, stored) => row.Revision > stored.Revision ? row : stored);
            }
        }

        public async Task<LedgerProgress> ReadProgress(string zone)
        {
            await Answer();
            return Progress.GetValueOrDefault(zone, new LedgerProgress(0, []));
        }

        public async Task WriteProgress(string zone, LedgerProgress progress)
        {
            await Answer();
            Progress[zone] = progress;
        }

        private Task Answer() => IsDown ? Task.FromException(new TimeoutException()) : Task.CompletedTask;
    }
}
