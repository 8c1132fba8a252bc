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

    public static RoadNetwork Read(string path)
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
            var (nodes, roads) = ReadMap(file);
            return roads.Count > 0 && ConnectedPart.Largest(nodes, roads) is { Roads.Count: > 0 } network
                ? network
                : throw new InvalidDataException("it has no roads on which a car can drive there and back.");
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

    private static (List<GeoPoint> Nodes, List<Road> Roads) ReadMap(InputFile file) =>
        MapXml.RootOf(file) switch
        {
            "graphml" => GraphMlFile.Read(file),
            "osm" => OsmRoads.Read(new OsmXml(file.AsSeekable(), file.Name)),
            _ when PbfContainer.Recognises(file.Content.Head) => OsmRoads.Read(new OsmPbf(file.AsSeekable())),
            _ => throw new InvalidDataException(
                "it is not OpenStreetMap (.osm.pbf, .osm) or GraphML. For nodes.csv and edges.csv, give their folder."
            ),
        };
}
