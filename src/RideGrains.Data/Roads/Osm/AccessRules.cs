namespace RideGrains.Data.Roads.Osm;

internal enum Access
{
    Unstated,
    Allowed,
    Forbidden,
}

/// <summary>Which of OpenStreetMap's tags are about a cab, and whether they let it pass.</summary>
/// <param name="isTaxi">True for a licensed taxi, which is also a public service vehicle (psv).</param>
internal sealed class AccessRules(bool isTaxi)
{
    private static readonly string[] TaxiKinds = ["taxi", "psv"];
    private static readonly string[] CarKinds = ["motorcar", "motor_vehicle", "vehicle"];

    /// <summary>Values that keep out every vehicle, or all but one kind or purpose.</summary>
    private static readonly HashSet<string> ClosingValues =
    [
        "no",
        "private",
        "permit",
        "delivery",
        "agricultural",
        "forestry",
        "emergency",
        "military",
        "bus",
        "minibus",
        "share_taxi",
        .. TaxiKinds,
    ];

    /// <summary>The kinds of vehicle that a cab is. The most specific comes first, and overrules the rest.</summary>
    public IReadOnlyList<string> Kinds { get; } = isTaxi ? [.. TaxiKinds, .. CarKinds] : CarKinds;

    /// <param name="direction"><c>forward</c> or <c>backward</c> along a way; null for a node.</param>
    public Access AccessOf(Tags tags, string? direction = null)
    {
        foreach (var key in Kinds.Append("access"))
        {
            var directed = direction is null ? null : tags.Of($"{key}:{direction}");
            if ((directed ?? tags.Of(key)) is { } value)
            {
                return Allows(value) ? Access.Allowed : Access.Forbidden;
            }
        }

        return Access.Unstated;
    }

    /// <summary>Whether the cab is a taxi, and the tags let taxis in by name.</summary>
    public bool AdmitsAsTaxi(Tags tags) => isTaxi && (tags.Of("taxi") ?? tags.Of("psv")) is { } value && Allows(value);

    /// <summary>The value of a tag for this cab: of <c>oneway:taxi</c>, say, before that of <c>oneway</c>.</summary>
    public string? ValueFor(Tags tags, string key)
    {
        var specific = Kinds.Select(kind => tags.Of($"{key}:{kind}")).FirstOrDefault(value => value is not null);
        return specific ?? tags.Of(key);
    }

    private bool Allows(string values) =>
        Tags.Split(values).Any(value => !ClosingValues.Contains(value) || Kinds.Contains(value));
}
