using RideGrains.Core.Travel;
using RideGrains.Dispatch.TravelTimes;
using static RideGrains.Testing.Town;

namespace RideGrains.Dispatch.Tests.TravelTimes;

/// <summary>The fleet corrects the map within minutes, and no single cab can.</summary>
public class PaceLearnerTests
{
    private static readonly GeoPoint Centre = At(1000);
    private static readonly GeoPoint Suburb = At(20_000);

    private readonly PaceLearner _learner = new(Town.City, null, Noon);

    [Theory]
    [InlineData(0.6)]
    [InlineData(1.4)]
    [InlineData(4)]
    public void A_fleets_pace_is_known_after_two_minutes_and_forgotten_when_it_stops(double pace)
    {
        var now = Drive(Noon, minutes: 2, ("c", 20, pace, Centre));

        Assert.Equal(pace, _learner.Conditions(now).Pace, tolerance: 0.02 * pace);
        Assert.Equal(1, _learner.Conditions(now.AddMinutes(45)).Pace);
    }

    [Theory]
    [InlineData(2, 9.0)]
    [InlineData(2, 0.11)]
    [InlineData(20, 9.0)]
    [InlineData(0, 3.0)]
    public void One_parked_or_lying_cab_moves_nothing(int honestCabs, double itsPace)
    {
        var now = Drive(Noon, minutes: 30, ("honest", honestCabs, 1, Centre), ("odd", 1, itsPace, Centre));

        var conditions = _learner.Conditions(now);
        Assert.Equal((1, 0, 0), (conditions.Pace, conditions.Spread, conditions.AreaFactors.Count));
    }

    [Fact]
    public void A_jam_in_one_area_slows_the_legs_there_and_not_elsewhere()
    {
        var now = Drive(Noon, minutes: 15, ("free", 100, 1, Suburb), ("stuck", 12, 2, Centre));

        // A kilometre takes 100 s on the map.
        var travel = Town.City.At(now, _learner.Conditions(now)).Travel;
        Assert.InRange(travel.Between(new Place(At(500)), new Place(At(1500))).Seconds, 170, 200);
        Assert.InRange(travel.Between(new Place(At(20_100)), new Place(At(21_100))).Seconds, 99, 110);
    }

    [Fact]
    public void What_one_day_shows_of_each_hour_is_where_the_next_day_starts()
    {
        Drive(Noon.AddHours(-5), minutes: 180, ("c", 10, 2, Centre));
        Drive(Noon.AddHours(8), minutes: 180, ("c", 10, 1.2, Centre));

        var restarted = new PaceLearner(Town.City, _learner.Weekly, Noon.AddDays(1));
        Assert.Equal(2, restarted.Conditions(Noon.AddHours(20.5)).Pace, tolerance: 0.02);
        Assert.Equal(1.2, restarted.Conditions(Noon.AddHours(33.5)).Pace, tolerance: 0.02);

        var otherMap = new City(
            new StraightLineTravel(),
            Town.City.Rules,
            Town.City.Dispatch,
            Town.City.Zones,
            Town.City.Matcher,
            TimeZoneInfo.Utc
        );
        Assert.Equal(1, new PaceLearner(otherMap, _learner.Weekly, Noon.AddDays(1)).Conditions(Noon.AddHours(20.5)).Pace);
    }

    [Fact]
    public void The_spread_is_that_of_the_whole_legs()
    {
        var random = new Random(1);
        for (var leg = 0; leg < 600; leg++)
        {
            var normal = Enumerable.Range(0, 12).Sum(_ => random.NextDouble()) - 6;
            _learner.Add([new DrivenStretch($"c{leg}", Centre, Noon, 200, 280 * Math.Exp(0.3 * normal), IsWholeLeg: true)]);
        }

        Assert.Equal(0.3, _learner.Conditions(Noon).Spread, tolerance: 0.03);
    }

    /// <summary>Each cab of each group reports every 30 s.</summary>
    private DateTimeOffset Drive(
        DateTimeOffset now,
        int minutes,
        params (string Name, int Cabs, double Pace, GeoPoint At)[] groups
    )
    {
        for (var step = 0; step < 2 * minutes; step++)
        {
            now = now.AddSeconds(30);
            foreach (var (name, cabs, pace, at) in groups)
            {
                _learner.Add([
                    .. Enumerable.Range(0, cabs).Select(cab => new DrivenStretch($"{name}{cab}", at, now, 30 / pace, 30, false)),
                ]);
            }

            _learner.Conditions(now);
        }

        return now;
    }
}
