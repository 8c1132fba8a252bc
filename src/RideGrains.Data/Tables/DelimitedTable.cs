using System.IO.Compression;
using RideGrains.Core;

namespace RideGrains.Data.Tables;

/// <summary>Comma-separated text, plain or gzipped.</summary>
internal sealed class DelimitedTable : Table
{
    private readonly StreamReader _reader;
    private string[] _cells = [];

    public DelimitedTable(string path)
        : base(path)
    {
        Stream stream = File.Exists(path) ? File.OpenRead(path) : throw new BadInputException($"There is no file {path}.");
        var packed = path.EndsWith(".gz", StringComparison.Ordinal);
        _reader = new StreamReader(packed ? new GZipStream(stream, CompressionMode.Decompress) : stream);
        Next();
        Columns = _cells;
    }

    public override ReadOnlySpan<char> this[int column] => (uint)column < _cells.Length ? _cells[column].AsSpan().Trim() : [];

    public override bool Next()
    {
        while (_reader.ReadLine() is { } line)
        {
            Line++;
            if (line.Length > 0)
            {
                _cells = line.Split(',');
                return true;
            }
        }

        return false;
    }

    public override void Dispose() => _reader.Dispose();
}
