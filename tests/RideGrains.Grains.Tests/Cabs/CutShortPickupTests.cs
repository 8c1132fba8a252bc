using RideGrains.Contracts;
using static RideGrains.Testing.Town;

namespace RideGrains.Grains.Tests.Cabs;

/// <summary>
/// A pickup takes two writes, the ride's and then the cab's. Once the first has landed, nothing may take the rider out again.
/// </summary>
public class CutShortPickupTests
{
    public static MatrixTheoryData<string, string, bool> Cases { get; } =
        new(["ride", "cab"], ["sign-off", "silence", "no-show", "earlier stop", "retry"], [false, true]);

    [Theory]
    [MemberData(nameof(Cases))]
    public async Task The_rider_stays_aboard_whatever_comes_next(string failing, string next, bool crash)
    {
        await using var test = await TestCity.Start(
            City.With(rules => rules with { Fleet = true, HoldSeconds = 0, SilenceSeconds = 100 })
        );
        await test.SignOn("cab", At(100));
        await test.Book("a", At(1200), At(3000));
        await test.Rounds();
        test.Storage.FailOnce(failing, failing == "ride" ? Fault.After : Fault.Before);
        Assert.False(await Ledgers.Survives(() => test.Confirm("cab", "a", StopType.Pickup)));
        var boarded = await test.View("a");
        await (crash ? test.Deactivate("cab") : Task.CompletedTask);

        await (
            next switch
            {
                "sign-off" => test.Cab("cab").Report(new CabReport { OnDuty = false }),
                "silence" => test.Rounds(5),
                "no-show" => test.Confirm("cab", "a", StopType.NoShow),
                "earlier stop" => BookOnTheWay(test),
                _ => test.Confirm("cab", "a", StopType.Pickup),
            }
        );

        var ride = await test.View("a");
        Assert.Equal(
            (RideStatus.Aboard, RideStatus.Aboard, "cab", boarded.PickedUpAt),
            (boarded.Status, ride.Status, ride.Cab, ride.PickedUpAt)
        );
        Assert.Equal(1, (await test.Cab("cab").Get())!.SeatsTaken);
        Assert.Single(test.Stops);
    }

    private static async Task BookOnTheWay(TestCity test)
    {
        await test.Book("b", At(800), At(3000));
        await test.Rounds();
    }
}
