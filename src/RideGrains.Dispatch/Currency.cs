using System.Globalization;
using System.Text.Json.Serialization;

namespace RideGrains.Dispatch;

/// <summary>
/// The operator's money. Decisions use unrounded amounts; bills and ledgers use whole cents, so that they add up exactly. A cent
/// is the smallest unit of any currency: a hundredth of a euro, one yen, a thousandth of a dinar.
/// </summary>
/// <param name="Code">Of ISO 4217.</param>
[JsonConverter(typeof(CurrencyAsCode))]
public sealed record Currency(string Code, int Decimals)
{
    private static readonly int[] CentsByDecimals = [1, 10, 100, 1000];

    public static Currency Dollar { get; } = new("USD", 2);

    public int CentsPerUnit() => CentsByDecimals[Decimals];

    public long ToCents(double amount) => (long)Math.Round(amount * CentsPerUnit(), MidpointRounding.AwayFromZero);

    /// <summary>The amount with exactly the currency's decimals, for output.</summary>
    public decimal FromCents(long cents) => cents * new decimal(1, 0, 0, isNegative: false, (byte)Decimals);

    public decimal? FromCents(long? cents) => cents is { } known ? FromCents(known) : null;

    public decimal Rounded(double amount) => FromCents(ToCents(amount));

    /// <summary>A bound on plausible amounts. Other currencies get room, since some take thousands to the dollar.</summary>
    public long LimitLike(long dollars) => this == Dollar ? dollars : 1000 * dollars;

    /// <summary>The code, for all but the few currencies whose sign everybody knows.</summary>
    public string Sign() =>
        Code switch
        {
            "USD" => "$",
            "EUR" => "€",
            "GBP" => "£",
            "JPY" => "¥",
            _ => Code,
        };

    /// <summary>Such as <c>-$1,234.50</c>, <c>¥900</c> or <c>CHF 12.00</c>, in any locale.</summary>
    /// <param name="decimals">Null for the currency's own.</param>
    public string Show(decimal amount, int? decimals = null)
    {
        var minus = amount < 0 ? "-" : "";
        var gap = Sign() == Code ? " " : "";
        return minus + Sign() + gap + Math.Abs(amount).ToString($"N{decimals ?? Decimals}", CultureInfo.InvariantCulture);
    }

    /// <inheritdoc cref="Show(decimal, int?)"/>
    public string Show(double amount, int? decimals = null) => Show((decimal)amount, decimals);

    public override string ToString() => Code;
}
