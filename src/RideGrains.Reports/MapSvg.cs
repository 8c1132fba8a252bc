using RideGrains.Core.Travel;
using static System.FormattableString;

namespace RideGrains.Reports;

/// <summary>Draws the maps of an atlas: coloured squares under the streets, with a title and a scale of colours.</summary>
internal sealed class MapSvg
{
    private const double Width = 236;
    private const double MostHeight = 440;
    private const double Top = 26;
    private const double LegendHeight = 40;

    /// <summary>Bounds the size of the page. The longest streets are kept.</summary>
    private const int MostStreets = 10_000;

    /// <summary>From light to dark.</summary>
    private static readonly string[] Colours = ["#fdeec2", "#fdcf82", "#fba55a", "#ee7140", "#cb3b32", "#8c1230"];

    private readonly MapGrid _grid;
    private readonly double _side;
    private readonly string _streets;

    public MapSvg(Atlas atlas)
    {
        _grid = atlas.Grid;
        _side = Math.Min(Width / _grid.Columns, MostHeight / _grid.Rows);
        var shown = atlas.Streets.Where(street => street.Any(point => _grid.Holds(_grid.SquareOf(point))));
        var longest = shown.OrderByDescending(street => street[0].MetresTo(street[^1])).Take(MostStreets);
        _streets = string.Concat(longest.Select(PathOf));
    }

    public Markup Render(MapLayer layer)
    {
        var values = layer.Values.Where(square => _grid.Holds(square.Key) && double.IsFinite(square.Value)).ToList();
        var most = values.Select(square => square.Value).DefaultIfEmpty().Max();
        var step = Axis.RoundStepFrom(Math.Max(1, most / Colours.Length));
        var mapHeight = _grid.Rows * _side;

        var svg = new Markup()
            .Add(
                $"""<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {Width} {Top + mapHeight + LegendHeight}" role="img" """
            )
            .Add($"""font-family="system-ui, sans-serif" font-size="11" fill="#222"><title>{layer.Title}</title>""")
            .Add($"""<text y="16" font-size="15" font-weight="600">{layer.Title}</text>""")
            .Add($"""<svg y="{Top}" width="{_grid.Columns * _side}" height="{mapHeight}">""")
            .Add($"""<rect width="100%" height="100%" fill="#f2f5f8"/>""");
        foreach (var (square, value) in values.OrderBy(square => (square.Key.Row, square.Key.Column)))
        {
            svg.Add($"""<rect x="{square.Column * _side}" y="{square.Row * _side}" width="{_side}" height="{_side}" """)
                .Add($"""fill="{Colours[ClassOf(value, step)]}"><title>{value} at {_grid.NameOf(square)}</title></rect>""");
        }

        svg.Add(
            $"""<path d="{_streets}" fill="none" stroke="#222" stroke-width="0.3" opacity="0.4" pointer-events="none"/></svg>"""
        );
        var classes = values.Count == 0 ? 0 : ClassOf(most, step) + 1;
        DrawLegend(svg, Top + mapHeight + 8, classes, step);
        return svg.Add($"</svg>");
    }

    /// <summary>A class holds the values up to and including its upper bound.</summary>
    private static int ClassOf(double value, double step) =>
        Math.Clamp((int)Math.Ceiling(value / step) - 1, 0, Colours.Length - 1);

    private static void DrawLegend(Markup svg, double y, int classes, double step)
    {
        if (classes == 0)
        {
            svg.Add($"""<text y="{y + 12}">None</text>""");
        }

        var width = Width / Colours.Length;
        for (var index = 0; index < classes; index++)
        {
            var upperBound = Axis.Label((index + 1) * step, step);
            svg.Add($"""<rect x="{index * width}" y="{y}" width="{width}" height="10" fill="{Colours[index]}"/>""")
                .Add($"""<text x="{(index + 1) * width}" y="{y + 23}" text-anchor="end">{upperBound}</text>""");
        }
    }

    private string PathOf(IReadOnlyList<GeoPoint> street)
    {
        // Bends of less than a pixel would only make the page larger.
        var points = street.Select(_grid.Project).Select(point => (X: point.X * _side, Y: point.Y * _side)).ToList();
        var bends = points[..^1].DistinctBy(point => (Math.Round(point.X), Math.Round(point.Y)));
        return "M" + string.Join('L', bends.Append(points[^1]).Select(point => Invariant($"{point.X:0.#} {point.Y:0.#}")));
    }
}
