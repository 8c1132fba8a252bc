using Parquet;
using Parquet.Schema;
using RideGrains.Core;
using RideGrains.Data.Files;

namespace RideGrains.Data.Tables;

/// <summary>A Parquet file. It holds one row group at a time, and of that only the columns that are asked for.</summary>
internal sealed class ParquetTable : Table
{
    private const int MaxGroupRows = 25_000_000;
    private const long MaxChunkBytes = 1024 * InputFile.Mebibyte;

    private readonly ParquetReader _reader;
    private readonly DataField[] _fields;
    private readonly ParquetColumn?[] _loaded;
    private ParquetRowGroupReader? _group;
    private int _nextGroup;
    private int _row;

    public ParquetTable(InputFile file, TableOptions options)
        : base(file, options)
    {
        var stream = new ExactStream(file.AsSeekable());
        _reader = Guard(() =>
            ParquetReader.CreateAsync(stream, new ParquetOptions { TreatByteArrayAsString = true }).GetAwaiter().GetResult()
        );
        _fields = Guard(() => _reader.Schema.GetDataFields().Where(field => field.MaxRepetitionLevel == 0).ToArray());
        _loaded = new ParquetColumn?[_fields.Length];
        Columns = Array.ConvertAll(_fields, field => string.Join('.', field.Path.ToList()));
        DecimalMark = '.';
    }

    protected override string Layout => "Parquet";

    public override ReadOnlySpan<char> this[int column] => column < 0 ? [] : (_loaded[column] ??= Load(column))[_row];

    public override bool Advance()
    {
        for (_row++; _group is null || _row >= _group.RowCount; _row = 0)
        {
            if (_nextGroup == Guard(() => _reader.RowGroupCount))
            {
                return false;
            }

            Array.Clear(_loaded);
            _group?.Dispose();
            _group = Guard(() => _reader.OpenRowGroupReader(_nextGroup++));
            if (_group.RowCount is < 0 or > MaxGroupRows)
            {
                throw new BadInputException($"{Name} has a row group of {_group.RowCount} rows; the limit is {MaxGroupRows}.");
            }
        }

        Line++;
        return true;
    }

    public override void Dispose()
    {
        _group?.Dispose();
        _reader.DisposeAsync().AsTask().GetAwaiter().GetResult();
        base.Dispose();
    }

    private ParquetColumn Load(int column) =>
        Guard(() =>
        {
            var field = _fields[column];
            var chunk = _group!.GetMetadata(field)!.MetaData!;
            return chunk.NumValues != _group.RowCount
                    ? throw new InvalidDataException($"{field.Name} has the wrong number of values.")
                : chunk.TotalUncompressedSize > MaxChunkBytes
                    ? throw new BadInputException(
                        $"{Name}: {field.Name} expands past the limit of {MaxChunkBytes / InputFile.Mebibyte} MiB."
                    )
                : ParquetColumn.Read(_group, field)
                    ?? throw new BadInputException($"{Name}: {field.Name} is not a number, a time or text.");
        });

    // The library lets many kinds of exception out for a damaged file.
    private T Guard<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not BadInputException)
        {
            throw new BadInputException($"{Name} is damaged Parquet, or cut short: {error.Message}", error);
        }
    }
}
