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
        if (IsFolder(path))
        {
            return NetworkFolder.Read(path);
        }

        return path == DemoCity.Name
            ? DemoCity.Network
            : FromMap(path, file => NetworkBuilder.Build(ReadMap(file, new AccessRules(taxiAccess))));
    }

    /// <summary>
    /// Of OpenStreetMap, these are all the nodes of the roads that a cab may drive, and not only the junctions.
    /// </summary>
    public static NodePositions ReadNodes(string path, bool taxiAccess = true)
    {
        if (IsFolder(path))
        {
            return NetworkFolder.ReadNodePositions(path);
        }

        return path == DemoCity.Name
            ? throw new BadInputException("The nodes of the demo city have no ids. Give --network with the trips' own map.")
            : FromMap(path, file => ReadNodes(file, new AccessRules(taxiAccess)));
    }

    /// <summary>True for OpenStreetMap and GraphML, whose times come from speed limits and so leave out all delays.</summary>
    public static bool HasOnlySpeedLimits(string? path) =>
        !string.IsNullOrEmpty(path) && path != DemoCity.Name && !Directory.Exists(path);

    private static bool IsFolder(string path) => Directory.Exists(path) && (path != DemoCity.Name || NetworkFolder.Holds(path));

    private static T FromMap<T>(string path, Func<InputFile, T> read)
    {
        using var file = InputFile.Open(path, MaxBytes);
        try
        {
            return read(file);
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

    private static RoadMap ReadMap(InputFile file, AccessRules access) =>
        IsGraphMl(file) ? GraphMlFile.Read(file, access) : OsmRoads.Read(OpenOsm(file), access);

    private static NodePositions ReadNodes(InputFile file, AccessRules access) =>
        IsGraphMl(file) ? GraphMlFile.ReadNodePositions(file, access) : new OsmExtract(OpenOsm(file), access).NodePositions();

    private static bool IsGraphMl(InputFile file) => MapXml.RootOf(file) == "graphml";

    private static IOsmSource OpenOsm(InputFile file) =>
        MapXml.RootOf(file) switch
        {
            "osm" => new OsmXml(file.AsSeekable(), file.Name),
            _ when PbfContainer.Recognises(file.Content.Head) => new OsmPbf(file.AsSeekable()),
            _ => throw new InvalidDataException(
                "it is not OpenStreetMap (.osm.pbf, .osm, .osm.bz2) or GraphML. For nodes.csv and edges.csv, give their folder."
            ),
        };
}
