using RideGrains.Core.Travel;
using RideGrains.Reports;
using static System.FormattableString;

namespace RideGrains.Simulation.Replay;

/// <summary>Where a replay's riders asked, were refused and waited, by the square of the pickup.</summary>
internal sealed class ReplayMaps
{
    private const int ListedSquares = 10;

    private readonly MapGrid _grid;
    private readonly RoadNetwork? _roads;
    private readonly Dictionary<Square, AreaTotals> _squares = [];
    private readonly long _requestsOffMap;

    public ReplayMaps(PickupTally pickups, RoadNetwork? roads)
    {
        _grid = MapGrid.Around([.. pickups.ByPlace.Select(place => (place.Key, place.Value.Requests))]);
        _roads = roads;
        foreach (var (place, totals) in pickups.ByPlace)
        {
            var square = _grid.SquareOf(place);
            _squares[square] = _squares.GetValueOrDefault(square) + totals;
            _requestsOffMap += _grid.Holds(square) ? 0 : totals.Requests;
        }
    }

    public Atlas Atlas()
    {
        MapLayer[] layers =
        [
            Layer("Requests", totals => totals.Requests),
            Layer("Refusals", totals => totals.Rejected > 0 ? totals.Rejected : double.NaN),
            Layer("Mean wait (s)", totals => Math.Round(totals.MeanWaitSeconds)),
        ];
        var offMap = _requestsOffMap > 0 ? Invariant($" Outlying requests that are not shown: {_requestsOffMap:N0}.") : "";
        return new Atlas(_grid, layers)
        {
            Streets = _roads?.Streets() ?? [],
            Caption = Invariant($"By the place of the pickup, in squares of {_grid.SquareMetres:N0} m. North is up.{offMap}"),
        };
    }

    public Sheet MostRefusals()
    {
        var withRefusals = _squares.Where(square => square.Value.Rejected > 0);
        var worst = withRefusals
            .OrderByDescending(square => square.Value.Rejected)
            .ThenBy(square => (square.Key.Row, square.Key.Column));
        string[] header = ["Middle (lat, lon)", "Requests", "Refused", "Mean wait (s)"];
        var rows = worst.Take(ListedSquares).Select(square => RowOf(square.Key, square.Value));
        return new Sheet("refusals", "The squares with the most refusals", header, rows);
    }

    private object?[] RowOf(Square square, AreaTotals totals) =>
        [_grid.NameOf(square), totals.Requests, totals.Rejected, Math.Round(totals.MeanWaitSeconds)];

    private MapLayer Layer(string title, Func<AreaTotals, double> value) =>
        new(title, _squares.ToDictionary(square => square.Key, square => value(square.Value)));
}
