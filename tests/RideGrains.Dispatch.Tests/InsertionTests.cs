using RideGrains.Dispatch.Cabs;
using RideGrains.Dispatch.Rides;
using RideGrains.Dispatch.Rounds;
using static RideGrains.Testing.Town;

namespace RideGrains.Dispatch.Tests;

/// <summary>The quick screen for joining a cab, against what the cab itself accepts and then bills.</summary>
public class InsertionTests
{
    [Fact]
    public void Finds_exactly_the_shared_rides_that_the_cab_accepts_and_foretells_their_gain()
    {
        var compared = 0;
        for (var seed = 0; seed < 300; seed++)
        {
            var random = new Random(seed);
            var city = Town
                .City.WithRules(rules => rules with { MaxWaitSeconds = 600, MaxDetour = 1, Sir = null })
                .With(rules => rules with { BoardingSeconds = seed % 2 * 20 });
            var plan = city.IdleCab(At(1000, 300));
            for (var step = 0; step < 6; step++)
            {
                var booking = city.Booking(
                    $"r{step}",
                    At(random.NextDouble() * 2000, random.NextDouble() * 600),
                    At(1500 + random.NextDouble() * 2000, random.NextDouble() * 600),
                    seats: random.Next(5) == 0 ? 2 : 1
                );
                var accepted = Compare(city, plan, booking, ref compared);
                plan = accepted.Count > 0 ? accepted[random.Next(accepted.Count)] : plan;
                plan = plan.Stops.Length > 0 && random.Next(3) == 0 ? city.Next(plan).Plan : plan;
            }
        }

        Assert.InRange(compared, 1000, int.MaxValue);
    }

    private static List<CabPlan> Compare(City city, CabPlan plan, Booking booking, ref int compared)
    {
        var (route, found, accepted) = (new Itinerary(city, plan), new List<Insertion>(), new List<CabPlan>());
        new InsertionSearch(city, route, booking, booking.Rider.Direct).AddTo(found);
        for (var first = 0; first <= plan.Stops.Length; first++)
        {
            for (var second = first; second <= plan.Stops.Length; second++)
            {
                var verdict = Guarantee.Judge(city, plan, new Insertion(route, first, second, 0, default).ToOffer(booking));
                var allowed = verdict.IsAccepted;
                var after = verdict.Plan;
                var screened = found.FindAll(insertion => (insertion.PickupAfter, insertion.DropoffAfter) == (first, second));
                Assert.Equal(allowed && (second > first || route.Load[first] > 0) ? 1 : 0, screened.Count);
                accepted.AddRange(allowed ? [after] : []);
                foreach (var insertion in screened)
                {
                    // Each run's pay is rounded to the cent.
                    Assert.Equal(Profit(city, after) - Profit(city, plan), insertion.Gain, tolerance: 0.03);
                    compared++;
                }
            }
        }

        return accepted;
    }

    private static double Profit(City city, CabPlan plan) =>
        city.Finish(plan).Sum(bill => bill.Fare!.Value - (double)Currency.Dollar.FromCents(bill.DriverPayCents));
}
