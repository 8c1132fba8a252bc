using System.Globalization;
using RideGrains.Core;
using RideGrains.Data.Tables;

namespace RideGrains.Data.Tests.Tables;

public class CsvWriterTests
{
    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("+1", "'+1")]
    [InlineData("-1", "'-1")]
    [InlineData("@SUM(A1)", "'@SUM(A1)")]
    [InlineData(" =1", "' =1")]
    [InlineData("＝1", "'＝1")]
    [InlineData("\tx", "\"'\tx\"")]
    [InlineData("a;=1", "\"a;=1\"")]
    [InlineData("a,\"b\"\n", "\"a,\"\"b\"\"\n\"")]
    [InlineData("a-b/<c>", "a-b/<c>")]
    [InlineData("", "")]
    public void Text_stays_text(string text, string written)
    {
        Assert.Equal(written + "\n", Write(text));
    }

    [Fact]
    public void Numbers_and_times_ignore_the_locale()
    {
        var commas = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        commas.NumberFormat.NumberDecimalSeparator = ",";
        CultureInfo.CurrentCulture = commas;
        Assert.Equal("-1.5,2.50,,,true,2015-12-01\n", Write(-1.5, 2.50m, null, double.NaN, true, new DateOnly(2015, 12, 1)));
    }

    [Fact]
    public void A_path_that_cannot_be_written_is_bad_input()
    {
        Assert.Contains("Cannot write", Assert.Throws<BadInputException>(() => CsvWriter.Create(Path.GetTempPath())).Message);
    }

    private static string Write(params object?[] cells)
    {
        var text = new StringWriter();
        using var csv = new CsvWriter(text);
        csv.Row(cells);
        return text.ToString();
    }
}
