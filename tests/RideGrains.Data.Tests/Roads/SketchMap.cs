using System.Text;
using RideGrains.Core.Travel;
using RideGrains.Data.Roads.Osm;
using static System.FormattableString;

namespace RideGrains.Data.Tests.Roads;

/// <summary>
/// Writes OpenStreetMap XML on this grid, whose points are 111.2 m apart. A way is named by its nodes, such as "heb".
/// <code>
/// a b c j
/// d e f k
/// g h i l
/// </code>
/// </summary>
internal sealed class SketchMap
{
    public const string Letters = "abcjdefkghil";

    private readonly Dictionary<char, string> _nodeTags = [];
    private readonly List<string> _ways = [];
    private readonly StringBuilder _elements = new();

    public static GeoPoint PointOf(char node) =>
        new(-(Letters.IndexOf(node) / 4) / 1000.0, 10 + Letters.IndexOf(node) % 4 / 1000.0);

    /// <summary>The nodes along a line, as letters.</summary>
    public static string Spell(IEnumerable<GeoPoint> line) =>
        string.Concat(line.Select(point => Letters.MinBy(node => PointOf(node).MetresTo(point))));

    /// <summary>From text such as <c>highway=primary,oneway=yes</c>.</summary>
    public static Tags TagsOf(string text)
    {
        Tags tags = [];
        foreach (var tag in text.Split(',', StringSplitOptions.RemoveEmptyEntries).Select(pair => pair.Split('=')))
        {
            tags[tag[0]] = tag[1];
        }

        return tags;
    }

    public SketchMap Node(char node, string tags)
    {
        _nodeTags[node] = tags;
        return this;
    }

    /// <summary>Adds ways, which are residential unless their tags say otherwise.</summary>
    public SketchMap Ways(string names, string tags = "")
    {
        foreach (var name in names.Split(' '))
        {
            _ways.Add(name);
            var nodes = string.Concat(name.Select(node => $"<nd ref='{(int)node}'/>"));
            _elements.Append(Invariant($"<way id='{_ways.Count}'>{nodes}{Xml($"highway=residential,{tags}")}</way>"));
        }

        return this;
    }

    /// <summary>Adds a relation. In each role, a single letter is a node, and a way that was never added is missing.</summary>
    public SketchMap Restriction(string tags, string from, string via, string to)
    {
        var members = Members("from", from) + Members("via", via) + Members("to", to);
        _elements.Append(Invariant($"<relation id='{_elements.Length}'>{members}{Xml($"type=restriction,{tags}")}</relation>"));
        return this;
    }

    public override string ToString() => $"<osm version='0.6'>{string.Concat(Letters.Select(NodeXml))}{_elements}</osm>";

    private static string Xml(string tags) => string.Concat(TagsOf(tags).Select(tag => $"<tag k='{tag.Key}' v='{tag.Value}'/>"));

    private string NodeXml(char node)
    {
        var point = PointOf(node);
        var tags = Xml(_nodeTags.GetValueOrDefault(node, ""));
        return Invariant($"<node id='{(int)node}' lat='{point.Lat}' lon='{point.Lon}'>{tags}</node>");
    }

    private string Members(string role, string names) => string.Concat(names.Split(' ').Select(name => Member(role, name)));

    private string Member(string role, string name) =>
        name.Length == 1
            ? $"<member type='node' ref='{(int)name[0]}' role='{role}'/>"
            : $"<member type='way' ref='{_ways.IndexOf(name) + 1}' role='{role}'/>";
}
