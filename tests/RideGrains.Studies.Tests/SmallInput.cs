using RideGrains.Core.Matching;
using RideGrains.Core.Travel;
using RideGrains.Data.Demo;
using RideGrains.Data.Trips;

namespace RideGrains.Studies.Tests;

/// <summary>Generated trips for the studies, on straight lines and with no stated sensitivities.</summary>
internal static class SmallInput
{
    /// <summary>The same number of trips from 19:00 of each day, about 40 a minute.</summary>
    public static StudyInput Of(int tripsADay, int days = 1, RideRules? rules = null)
    {
        var travel = new StraightLineTravel();
        var evening = new DateTimeOffset(2026, 3, 2, 19, 0, 0, TimeSpan.Zero);
        rules ??= new RideRules();
        var trips = Enumerable
            .Range(0, days)
            .SelectMany(day => DemoDemand.Stream(evening.AddDays(day), 2400, day, $"{day}-").Take(tripsADay))
            .Select(trip => trip with { DetourSensitivity = null })
            .Select(trip => new AdmittedTrip(trip, rules.TryAdmit(trip, travel, out var rider, out _) ? rider : null!));
        return new StudyInput("generated", StudyInput.ByMinute(trips, time => time), travel, rules, Seed: 1);
    }
}
