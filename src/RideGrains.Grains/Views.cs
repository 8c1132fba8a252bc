using RideGrains.Contracts;
using RideGrains.Core.Travel;
using RideGrains.Dispatch;
using RideGrains.Dispatch.Service;

namespace RideGrains.Grains;

/// <summary>Conversions between Core's values and the contracts that several grains share.</summary>
public static class Views
{
    public static Position ToPosition(this GeoPoint point) => new(point.Lat, point.Lon);

    public static GeoPoint ToPoint(this Position position) => new(position.Lat, position.Lon);

    public static IReadOnlyList<IReadOnlyList<Position>> ToLines(this IEnumerable<IEnumerable<GeoPoint>> lines) =>
        lines.Select(IReadOnlyList<Position> (line) => line.Select(ToPosition).ToArray()).ToArray();

    public static RideTotals ToView(this Totals totals, Currency currency) =>
        new()
        {
            Requests = totals.Requests(),
            Served = totals.Served,
            Cancelled = totals.Cancelled,
            Rejected = totals.Rejected,
            Currency = currency.Code,
            Fares = currency.FromCents(totals.FareCents),
            DriverPay = currency.FromCents(totals.DriverPayCents),
            Profit = currency.FromCents(totals.ProfitCents()),
            SharedShare = totals.SharedShare(),
            MeanWaitSeconds = totals.MeanWaitSeconds(),
            MeanDetour = totals.MeanDetour(),
            WaitKept = totals.Punctuality.WaitKeptShare(),
            RideTimeKept = totals.Punctuality.RideTimeKeptShare(),
            BothKept = totals.Punctuality.BothKeptShare(),
            PickupEtaErrorSeconds = totals.Punctuality.MeanPickupErrorSeconds(),
            DropoffEtaErrorSeconds = totals.Punctuality.MeanDropoffErrorSeconds(),
        };

    public static StopWalk ToView(this Walk walk) =>
        new()
        {
            Id = walk.Stop.Id,
            Name = walk.Stop.Name,
            Position = walk.Stop.Point.ToPosition(),
            WalkMetres = Math.Round(walk.Metres),
            WalkSeconds = Math.Round(walk.Seconds()),
        };
}
