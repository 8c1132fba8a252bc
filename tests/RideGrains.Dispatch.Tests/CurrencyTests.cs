using System.Globalization;

namespace RideGrains.Dispatch.Tests;

public class CurrencyTests
{
    [Theory]
    [InlineData("USD", 1234.5, 123_450, "1234.50", "$1,234.50")]
    [InlineData("eur", -8.626, -863, "-8.63", "-€8.63")]
    [InlineData("JPY", 862.5, 863, "863", "¥863")]
    [InlineData("KWD", 1.2346, 1235, "1.235", "KWD 1.235")]
    [InlineData("CHF", 12, 1200, "12.00", "CHF 12.00")]
    public void An_amount_has_the_decimals_of_its_currency(string code, double amount, long cents, string plain, string shown)
    {
        var currency = Currencies.Find(code)!;

        Assert.Equal(cents, currency.ToCents(amount));
        Assert.Equal(plain, currency.FromCents(cents).ToString(CultureInfo.InvariantCulture));
        Assert.Equal(shown, currency.Show(currency.Rounded(amount)));
    }

    [Fact]
    public void A_price_for_a_kilometre_comes_back_as_it_was_given()
    {
        Assert.Equal(1.609344, PerDistance.ToPerMile(1));
        Assert.All(Enumerable.Range(1, 5000), cents => Assert.Equal(cents / 100.0, RoundTrip(cents / 100.0)));

        static double RoundTrip(double perKm) => PerDistance.ToPerKm(PerDistance.ToPerMile(perKm));
    }
}
