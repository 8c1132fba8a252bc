using System.Xml;
using Google.Protobuf;
using RideGrains.Core;
using RideGrains.Core.Travel;
using RideGrains.Data.Demo;
using RideGrains.Data.Files;
using RideGrains.Data.Roads.Osm;
using RideGrains.Data.Roads.Osm.Pbf;

namespace RideGrains.Data.Roads;

/// <summary>Reads a road network in whichever form a path holds it.</summary>
public static class NetworkFile
{
    private const long MaxBytes = 4096 * InputFile.Mebibyte;

    /// <param name="taxiAccess">Whether cabs may use what a map opens to taxis.</param>
    public static RoadNetwork Read(string path, bool taxiAccess = true)
    {
        if (Directory.Exists(path) && (path != DemoCity.Name || NetworkFolder.Holds(path)))
        {
            return NetworkFolder.Read(path);
        }

        if (path == DemoCity.Name)
        {
            return DemoCity.Network;
        }

        using var file = InputFile.Open(path, MaxBytes);
        try
        {
            return NetworkBuilder.Build(ReadMap(file, new AccessRules(taxiAccess)));
        }
        catch (InvalidProtocolBufferException error)
        {
            throw new BadInputException($"{file.Name} cannot be used as a map: {PbfContainer.Damaged().Message}", error);
        }
        catch (Exception error) when (error is XmlException or InvalidDataException or EndOfStreamException)
        {
            throw new BadInputException($"{file.Name} cannot be used as a map: {error.Message}", error);
        }
    }

    /// <summary>True for OpenStreetMap and GraphML, whose times come from speed limits and so leave out all delays.</summary>
    public static bool HasOnlySpeedLimits(string? path) =>
        !string.IsNullOrEmpty(path) && path != DemoCity.Name && !Directory.Exists(path);

    private static RoadMap ReadMap(InputFile file, AccessRules access) =>
        MapXml.RootOf(file) switch
        {
            "graphml" => GraphMlFile.Read(file, access),
            "osm" => OsmRoads.Read(new OsmXml(file.AsSeekable(), file.Name), access),
            _ when PbfContainer.Recognises(file.Content.Head) => OsmRoads.Read(new OsmPbf(file.AsSeekable()), access),
            _ => throw new InvalidDataException(
                "it is not OpenStreetMap (.osm.pbf, .osm, .osm.bz2) or GraphML. For nodes.csv and edges.csv, give their folder."
            ),
        };
}
