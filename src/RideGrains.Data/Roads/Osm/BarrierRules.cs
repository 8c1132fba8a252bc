namespace RideGrains.Data.Roads.Osm;

/// <summary>Which nodes stop a cab.</summary>
internal static class BarrierRules
{
    /// <summary>A car passes these unless a tag forbids it. Every other kind stops it unless a tag allows it.</summary>
    private static readonly HashSet<string> PassableKinds =
    [
        "no",
        "entrance",
        "arch",
        "height_restrictor",
        "cattle_grid",
        "toll_booth",
        "border_control",
        "checkpoint",
        "sally_port",
        "gate",
        "lift_gate",
        "swing_gate",
        "sliding_gate",
        "bump_gate",
    ];

    public static bool Blocks(Tags node, AccessRules rules)
    {
        if (node.Of("barrier") is not { } kind)
        {
            return false;
        }

        return rules.AccessOf(node) switch
        {
            Access.Allowed => false,
            Access.Forbidden => true,
            _ => node.Of("locked") == "yes" || !IsPassable(kind, node),
        };
    }

    private static bool IsPassable(string kind, Tags node) =>
        kind switch
        {
            "bollard" => node.Of("bollard") == "rising",

            // The kerb of a crossing is often drawn on the street, though it lies beside it.
            "kerb" => node.Of("kerb") is "lowered" or "flush" or "no" || node.Of("highway") == "crossing",
            _ => PassableKinds.Contains(kind),
        };
}
