namespace RideGrains.Grains.Tests.Zones;

/// <summary>
/// Deleting is the only way out of a full store, so it must neither wait for a write nor give up on a slow read.
/// </summary>
public class FullStoreTests
{
    private static readonly GrainSettings HalfAnHour = new() { Stepped = true, Retention = TimeSpan.FromMinutes(30) };

    [Fact]
    public async Task Old_rides_are_deleted_while_the_checkpoint_fails_and_are_counted_once_afterwards()
    {
        await using var test = await TestCity.Start(settings: HalfAnHour);
        await BookAndCancel(test, "old");
        await test.Rounds();
        await BookAndCancel(test, "uncounted");

        await FillStoreAndLetRetentionPass(test);

        Assert.Null(await test.Ride("old").Get());
        Assert.NotNull(await test.Ride("uncounted").Get());

        await test.Deactivate("zone");
        test.Storage.IsFull = false;
        await test.Rounds(3);
        Assert.Equal(2, (await test.Today()).Cancelled);
        Assert.DoesNotContain(test.Storage.Names, name => name == "ride" || name.StartsWith("page-", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_cab_that_cannot_renew_its_journal_entry_holds_up_no_ride_and_is_not_forgotten()
    {
        var city = Town.City with { Dispatch = Town.City.Dispatch with { Fleet = true, SilenceSeconds = 3600 } };
        await using var test = await TestCity.Start(city, settings: HalfAnHour);
        await test.SignOn("c1", Town.At(0, 0));

        // Each is a page of its own, and they are more than a sweep takes at once.
        for (var ride = 0; ride < 40; ride++)
        {
            await BookAndCancel(test, $"r{ride}");
        }

        await test.Rounds();
        await FillStoreAndLetRetentionPass(test);

        Assert.DoesNotContain("ride", test.Storage.Names);

        test.Storage.IsFull = false;
        for (var hour = 0; hour < 3; hour++)
        {
            test.Clock.Advance(TimeSpan.FromHours(1));
            await test.Rounds(2);
        }

        Assert.DoesNotContain("cab", test.Storage.Names);
    }

    [Fact]
    public async Task Deleting_gets_through_a_backlog_when_every_call_takes_longer_than_a_round_would_wait()
    {
        var impatient = HalfAnHour with
        {
            Stepped = false,
            Tick = TimeSpan.FromMilliseconds(50),
            Patience = TimeSpan.FromMilliseconds(10),
        };
        await using var test = await TestCity.Start(settings: impatient);
        for (var ride = 0; ride < 40; ride++)
        {
            await BookAndCancel(test, $"r{ride}");
        }

        test.Storage.ReadDelay = (_, _) => Task.Delay(100);

        await Eventually.True(() =>
        {
            test.Clock.Advance(TimeSpan.FromMinutes(10));
            return Task.FromResult(!test.Storage.Names.Contains("ride"));
        });
    }

    private static async Task BookAndCancel(TestCity test, string id)
    {
        await test.Book(id, Town.At(0, 0), Town.At(0, 2));
        Assert.NotNull((await test.Ride(id).Cancel()).Value);
    }

    private static async Task FillStoreAndLetRetentionPass(TestCity test)
    {
        test.Storage.IsFull = true;
        test.Clock.Advance(HalfAnHour.Retention);
        await Record.ExceptionAsync(() => test.Rounds());
    }
}
