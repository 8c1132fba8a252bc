using System.Globalization;
using System.Xml;
using RideGrains.Core.Travel;
using RideGrains.Data.Files;

namespace RideGrains.Data.Roads;

/// <summary>What the two XML forms of a map have in common.</summary>
internal static class MapXml
{
    private const int MaxDepth = 32;

    /// <summary>A document type is passed over, so no entity is ever expanded or fetched.</summary>
    private static readonly XmlReaderSettings Settings = new()
    {
        DtdProcessing = DtdProcessing.Ignore,
        IgnoreComments = true,
        IgnoreWhitespace = true,
        IgnoreProcessingInstructions = true,
    };

    /// <summary>The name of the first element, or null when the file does not start as XML.</summary>
    public static string? RootOf(InputFile file)
    {
        try
        {
            using var xml = Open(new InputStream(new MemoryStream(file.Content.Head), file.Name));
            return xml.MoveToContent() == XmlNodeType.Element ? xml.LocalName : null;
        }
        catch (XmlException)
        {
            return null;
        }
    }

    public static XmlReader Open(InputStream content)
    {
        var text = TextDecoding.Open(content);
        while (text.Peek() is ' ' or '\t' or '\r' or '\n' or '\uFEFF')
        {
            text.Read();
        }

        return XmlReader.Create(text, Settings);
    }

    /// <summary>Stops at the start of each element within the current one, at any depth, and gives its name.</summary>
    public static IEnumerable<string> Descendants(this XmlReader xml)
    {
        var depth = xml.NodeType == XmlNodeType.Element ? xml.Depth : -1;
        var isEmpty = xml.IsEmptyElement;
        while (!isEmpty && xml.Read() && xml.Depth > depth)
        {
            if (xml.NodeType != XmlNodeType.Element)
            {
                continue;
            }

            if (xml.Depth > MaxDepth)
            {
                throw xml.Error($"elements nest deeper than {MaxDepth}");
            }

            yield return xml.LocalName;
        }
    }

    public static string Required(this XmlReader xml, string attribute) =>
        xml.GetAttribute(attribute)?.Trim() ?? throw xml.Error($"<{xml.LocalName}> has no {attribute}");

    public static InvalidDataException Error(this XmlReader xml, string problem) =>
        new($"on line {((IXmlLineInfo)xml).LineNumber}, {problem}.");

    public static double? Number(string? text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value)
            ? value
            : null;

    public static GeoPoint? Point(string? lat, string? lon)
    {
        var point = new GeoPoint(Number(lat) ?? double.NaN, Number(lon) ?? double.NaN);
        return point.IsValid() ? point : null;
    }
}
