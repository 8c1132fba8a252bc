namespace RideGrains.Data.Roads.Osm;

/// <summary>A restriction relation that binds a cab. Its members are ids of ways and nodes.</summary>
/// <param name="Sign">Such as <c>no_left_turn</c> or <c>only_straight_on</c>.</param>
internal sealed record TurnRestriction(string Sign, long[] FromWays, long[] ViaNodes, long[] ViaWays, long[] ToWays)
{
    /// <summary>True when it names the one way to go, and not a way that is forbidden.</summary>
    public bool IsMandatory => Sign.StartsWith("only_", StringComparison.Ordinal);

    /// <summary>Null for a relation that is something else, or is for other vehicles, or holds only at certain times.</summary>
    public static TurnRestriction? Of(OsmRelation relation, AccessRules rules)
    {
        var type = relation.Tags.Of("type");
        var isRestriction = type == "restriction" || rules.Kinds.Any(kind => type == $"restriction:{kind}");
        var isExempt = Tags.Split(relation.Tags.Of("except")).Any(rules.Kinds.Contains);
        var sign = rules.ValueFor(relation.Tags, "restriction") ?? "";
        if (!isRestriction || isExempt || !LimitsTurns(sign))
        {
            return null;
        }

        return new TurnRestriction(sign, Ids("way", "from"), Ids("node", "via"), Ids("way", "via"), Ids("way", "to"));

        long[] Ids(string type, string role) =>
            [.. relation.Members.Where(member => member.Type == type && member.Role == role).Select(member => member.Id)];
    }

    /// <summary>Whether a turn of so many degrees clockwise, from -180 to 180, is the one that the sign shows.</summary>
    public bool Shows(double degrees) =>
        Sign.Split('_')[1] switch
        {
            "left" => degrees is > -160 and < -20,
            "right" => degrees is > 20 and < 160,
            "straight" => Math.Abs(degrees) < 45,
            "u" => Math.Abs(degrees) > 150,
            _ => true,
        };

    private static bool LimitsTurns(string sign) =>
        sign.Split('_') is ["no" or "only", _, ..] && !sign.EndsWith("_on_red", StringComparison.Ordinal);
}
