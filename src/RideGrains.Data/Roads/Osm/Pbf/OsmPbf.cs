namespace RideGrains.Data.Roads.Osm.Pbf;

/// <summary>OpenStreetMap in its binary form.</summary>
/// <remarks>Not the OsmSharp library: it reads several times slower, and does not know locations on ways.</remarks>
internal sealed class OsmPbf(Stream stream) : IOsmSource
{
    public IEnumerable<OsmElement> WaysAndRelations() => Blocks().SelectMany(block => block.WaysAndRelations());

    public IEnumerable<OsmNode> Nodes(Func<long, bool> isWanted) => Blocks().SelectMany(block => block.Nodes(isWanted));

    private IEnumerable<PbfBlock> Blocks() => PbfContainer.DataBlocks(stream).Select(block => new PbfBlock(block));
}
