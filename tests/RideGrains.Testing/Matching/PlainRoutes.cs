using RideGrains.Core.Matching;
using RideGrains.Core.Matching.Search;
using RideGrains.Core.Travel;

namespace RideGrains.Testing.Matching;

/// <summary>The plain twin of the stop-order search: it prices every order in full. Stop 2i is rider i's pickup.</summary>
internal sealed class PlainRoutes(Batch batch)
{
    private const int MostStops = 2 * RideRules.MaxCapacity;
    private static readonly int[][]?[] OrdersBySize = new int[][]?[RideRules.MaxCapacity + 1];

    private readonly Leg[,] _legs = new Leg[MostStops, MostStops];
    private readonly Leg[] _reached = new Leg[MostStops];

    /// <summary>The best order, the first of equals, or null when the riders cannot share a cab.</summary>
    public (double Profit, int[] Order)? Best(ReadOnlySpan<Rider> riders)
    {
        (double Profit, int[] Order)? best = null;
        if (Load(riders))
        {
            foreach (var order in OrdersBySize[riders.Length] ??= [.. Orders([], riders.Length)])
            {
                if (Price(riders, order) is { } profit && (best is null || profit > best.Value.Profit + 1e-9))
                {
                    best = (profit, order);
                }
            }
        }

        return best;
    }

    /// <summary>The profit of one order, or null when it breaks a rule.</summary>
    public double? ProfitOf(ReadOnlySpan<Rider> riders, int[] order) =>
        order.Length == 2 * riders.Length && order.Index().All(stop => MayFollow(order[..stop.Index], stop.Item)) && Load(riders)
            ? Price(riders, order)
            : null;

    private static Place PlaceOf(ReadOnlySpan<Rider> riders, int stop) => riders[stop / 2].PlaceOf(StopNumber.KindOf(stop));

    private static bool MayFollow(int[] made, int stop) =>
        !made.Contains(stop)
        && (stop % 2 == 0 || made.Contains(stop - 1))
        && (made.Length == 0 || made.Sum(earlier => earlier % 2 == 0 ? 1 : -1) > 0);

    private static IEnumerable<int[]> Orders(int[] made, int size) =>
        made.Length == 2 * size
            ? [made]
            : Enumerable
                .Range(0, 2 * size)
                .Where(stop => MayFollow(made, stop))
                .SelectMany(stop => Orders([.. made, stop], size));

    private bool Load(ReadOnlySpan<Rider> riders)
    {
        var seats = 0;
        foreach (var rider in riders)
        {
            seats += rider.Pool ? rider.Seats : batch.Rules.Capacity;
        }

        for (var from = 0; from < 2 * riders.Length && seats <= batch.Rules.Capacity; from++)
        {
            for (var to = 0; to < 2 * riders.Length; to++)
            {
                var isOwnTrip = from / 2 == to / 2;
                _legs[from, to] = isOwnTrip
                    ? riders[from / 2].Direct
                    : batch.Travel.Between(PlaceOf(riders, from), PlaceOf(riders, to));
            }
        }

        return seats <= batch.Rules.Capacity;
    }

    private double? Price(ReadOnlySpan<Rider> riders, int[] order)
    {
        var driven = Drive(order, riders: -1);
        var profit = -batch.Rules.Tariff.DriverPay(driven);
        for (var index = 0; index < riders.Length; index++)
        {
            var rider = riders[index];
            if (!driven.IsReachable() || !rider.CanWait(_reached[2 * index].Seconds) || !batch.Rules.Allows(rider, Ridden(index)))
            {
                return null;
            }

            profit += rider.StandingAfter(Ridden(index)).Fare;
        }

        return batch.Rules.Sir is not { } sir || IsRational(sir, riders, order) ? profit : null;
    }

    private bool IsRational(SirRule sir, ReadOnlySpan<Rider> riders, int[] order)
    {
        Span<Standing> standings = stackalloc Standing[riders.Length];
        var aboard = 0;
        var picked = 0;
        foreach (var stop in order)
        {
            aboard ^= 1 << stop / 2;
            if (stop % 2 == 1)
            {
                continue;
            }

            standings[stop / 2] = riders[stop / 2].StandingAfter(riders[stop / 2].Direct);
            picked |= 1 << stop / 2;
            Drive(order, picked);
            for (var index = 0; index < riders.Length; index++)
            {
                if ((aboard >> index & 1) == 1)
                {
                    var before = standings[index];
                    standings[index] = riders[index].StandingAfter(Ridden(index));
                    if (!sir.Allows(riders[index], before, standings[index], boarding: index == stop / 2))
                    {
                        return false;
                    }
                }
            }
        }

        return true;
    }

    /// <summary>Drives to the stops of some riders, a bit for each, and notes the readings at every stop.</summary>
    private Leg Drive(int[] order, int riders)
    {
        var last = order[0];
        _reached[last] = default;
        foreach (var stop in order.AsSpan(1))
        {
            if ((riders >> stop / 2 & 1) == 1)
            {
                _reached[stop] = _reached[last] + _legs[last, stop];
                last = stop;
            }
        }

        return _reached[last];
    }

    private Leg Ridden(int rider) => _reached[2 * rider + 1] - _reached[2 * rider];
}
