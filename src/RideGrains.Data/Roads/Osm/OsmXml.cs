using System.Globalization;
using System.Xml;
using RideGrains.Core.Travel;
using RideGrains.Data.Files;

namespace RideGrains.Data.Roads.Osm;

/// <summary>OpenStreetMap as XML, from the website, Overpass or an editor.</summary>
internal sealed class OsmXml(Stream stream, string name) : IOsmSource
{
    public IEnumerable<OsmWay> Ways()
    {
        using var xml = Open();
        foreach (var _ in xml.Descendants().Where(element => element == "way" && !IsDeleted(xml)))
        {
            var way = new OsmWay([], []);
            foreach (var element in xml.Descendants())
            {
                if (element == "nd")
                {
                    way.Nodes.Add(Id(xml, "ref"));
                }
                else if (element == "tag")
                {
                    way.Tags[xml.Required("k")] = xml.Required("v");
                }
            }

            yield return way;
        }
    }

    // Overpass can put the position on each reference.
    public IEnumerable<(long Id, GeoPoint Point)> Nodes()
    {
        using var xml = Open();
        foreach (var element in xml.Descendants())
        {
            var id = element switch
            {
                "node" => "id",
                "nd" => "ref",
                _ => null,
            };
            if (id is not null && xml.GetAttribute(id) is not null && xml.GetAttribute("lat") is { } lat && !IsDeleted(xml))
            {
                yield return (
                    Id(xml, id),
                    MapXml.Point(lat, xml.Required("lon")) ?? throw xml.Error("a node has no valid lat and lon")
                );
            }
        }
    }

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
