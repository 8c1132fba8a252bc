using RideGrains.Core.Travel;

namespace RideGrains.Data.Roads;

/// <summary>Which map a traffic file belongs to. The fingerprint decides; the rest is for messages.</summary>
public sealed record MapIdentity(string Name, int Nodes, int Roads, string Fingerprint)
{
    /// <param name="path">Only its last part is kept, so that a file that is passed on shows no folders.</param>
    public static MapIdentity Of(RoadNetwork map, string path) =>
        new(Path.GetFileName(Path.TrimEndingDirectorySeparator(path)), map.Nodes.Count, map.Roads.Count, map.Fingerprint);

    public override string ToString() => FormattableString.Invariant($"{Name} ({Nodes:N0} nodes, {Roads:N0} roads)");
}
