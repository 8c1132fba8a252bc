using System.Xml.Linq;

namespace RideGrains.Reports.Tests;

public class ReportTests
{
    private const string Hostile = "<b>\"x\"&{0}</b>";

    [Fact]
    public void Markup_in_any_text_stays_text()
    {
        var chart = Chart.OfBars("c", Hostile, Hostile, Hostile, [(Hostile, 1)]) with { Caption = Hostile };
        var page = ReportPage.Render(
            new Report(Hostile)
            {
                Figures = [(Hostile, Hostile)],
                Notes = [Hostile],
                Charts = [chart],
                Sheets =
                [
                    new Sheet(
                        "s",
                        Hostile,
                        [Hostile],
                        [
                            [Hostile],
                        ]
                    ),
                ],
            }
        );

        Assert.DoesNotContain("<b>", page.ToString());
        Assert.Equal(4, Texts(chart).Count(text => text == Hostile));
    }

    [Theory]
    [InlineData]
    [InlineData(0.0)]
    [InlineData(7.0, 7.0)]
    [InlineData(-3.0, double.NaN, 1e9)]
    [InlineData(1e-12, double.PositiveInfinity)]
    public void Any_values_give_a_well_formed_chart(params double[] values)
    {
        foreach (var (mark, log) in Enum.GetValues<Mark>().SelectMany(mark => new[] { (mark, true), (mark, false) }))
        {
            var series = new Series("a\u0001", values.Select((y, x) => new Sample(x, y, y - 1, y + 1)), mark);
            var svg = ChartSvg.Render(new Chart("c", "t", "x", "y", [series, series]) { LogY = log }).ToString();
            Assert.Equal("svg", XElement.Parse(svg).Name.LocalName);
            Assert.DoesNotMatch("NaN|Infinity", svg);
        }
    }

    [Fact]
    public void Axes_end_on_round_numbers()
    {
        Assert.Equal(["0", "5,000", "10,000", "15,000", "20,000"], Axis.Linear([3260, 19240]).Ticks.Select(tick => tick.Label));
        Assert.Equal(["-0.1", "0.0", "0.1", "0.2", "0.3"], Axis.Linear([-0.09, 0.3]).Ticks.Select(tick => tick.Label));
        Assert.Equal(["0.01", "0.1", "1", "10"], Axis.Logarithmic([0.02, 3]).Ticks.Select(tick => tick.Label));
    }

    [Fact]
    public void A_line_runs_from_corner_to_corner_and_breaks_at_a_missing_value()
    {
        Sample[] samples = [new(0, 0), new(1, 5), new(2, double.NaN), new(4, 10)];
        var svg = new Markup();
        new Plot(new Chart("c", "t", "x", "y", [new Series("s", samples)]), 0, 100, 0, 100).Draw(svg);
        Assert.Contains("\"M0 100L25 50M100 0\"", svg.ToString());
    }

    private static IEnumerable<string> Texts(Chart chart) =>
        XElement
            .Parse(ChartSvg.Render(chart).ToString())
            .Descendants()
            .Where(element => element.Name.LocalName == "text")
            .Select(element => element.Value);
}
