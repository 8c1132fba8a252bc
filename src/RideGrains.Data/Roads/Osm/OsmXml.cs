using System.Globalization;
using System.Xml;
using RideGrains.Core.Travel;
using RideGrains.Data.Files;

namespace RideGrains.Data.Roads.Osm;

/// <summary>OpenStreetMap as XML, from the website, Overpass or an editor.</summary>
internal sealed class OsmXml(Stream stream, string name) : IOsmSource
{
    public IEnumerable<OsmElement> WaysAndRelations()
    {
        using var xml = Open();
        foreach (var element in xml.Descendants())
        {
            if (element is "way" or "relation" && !IsDeleted(xml))
            {
                yield return element == "way" ? ReadWay(xml) : ReadRelation(xml);
            }
        }
    }

    public IEnumerable<OsmNode> Nodes(Func<long, bool> isWanted)
    {
        using var xml = Open();
        foreach (var element in xml.Descendants())
        {
            if (element == "node" && Has(xml, "id") && Has(xml, "lat") && !IsDeleted(xml) && isWanted(Id(xml, "id")))
            {
                yield return ReadNode(xml);
            }
        }
    }

    private static OsmNode ReadNode(XmlReader xml)
    {
        var node = new OsmNode(Id(xml, "id"), Point(xml), Tags: []);
        foreach (var element in xml.Descendants())
        {
            AddIfTag(xml, element, node.Tags);
        }

        return node;
    }

    private static OsmWay ReadWay(XmlReader xml)
    {
        var way = new OsmWay(Has(xml, "id") ? Id(xml, "id") : 0, Nodes: [], Locations: [], Tags: []);
        foreach (var element in xml.Descendants())
        {
            AddIfTag(xml, element, way.Tags);
            if (element == "nd")
            {
                var node = Id(xml, "ref");
                way.Nodes.Add(node);
                if (Has(xml, "lat"))
                {
                    way.Locations.Add((node, Point(xml)));
                }
            }
        }

        return way;
    }

    private static OsmRelation ReadRelation(XmlReader xml)
    {
        var relation = new OsmRelation(Members: [], Tags: []);
        foreach (var element in xml.Descendants())
        {
            AddIfTag(xml, element, relation.Tags);
            if (element == "member")
            {
                relation.Members.Add(new OsmMember(xml.Required("type"), Id(xml, "ref"), xml.GetAttribute("role") ?? ""));
            }
        }

        return relation;
    }

    private static void AddIfTag(XmlReader xml, string element, Tags tags)
    {
        if (element == "tag")
        {
            tags[xml.Required("k")] = xml.Required("v");
        }
    }

    private static bool Has(XmlReader xml, string attribute) => xml.GetAttribute(attribute) is not null;

    private static GeoPoint Point(XmlReader xml) =>
        MapXml.Point(xml.Required("lat"), xml.Required("lon")) ?? throw xml.Error("a node has no valid lat and lon");

    private static bool IsDeleted(XmlReader xml) =>
        xml.GetAttribute("action") == "delete" || xml.GetAttribute("visible") == "false";

    private static long Id(XmlReader xml, string attribute) =>
        long.TryParse(xml.Required(attribute), CultureInfo.InvariantCulture, out var id)
            ? id
            : throw xml.Error($"{attribute} must be a whole number");

    private XmlReader Open()
    {
        stream.Position = 0;
        return MapXml.Open(new InputStream(stream, name));
    }
}
