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
        var stream = new EndCheckingStream(file.AsSeekable());
        var parquetOptions = new ParquetOptions { TreatByteArrayAsString = true };
        _reader = ReportingDamage(() => ParquetReader.CreateAsync(stream, parquetOptions).GetAwaiter().GetResult());
        _fields = ReportingDamage(() => _reader.Schema.GetDataFields().Where(IsSingleValue).ToArray());
        _loaded = new ParquetColumn?[_fields.Length];
        Columns = Array.ConvertAll(_fields, field => string.Join('.', field.Path.ToList()));
        DecimalMark = '.';
    }

    protected override string Layout => "Parquet";

    public override ReadOnlySpan<char> this[int column]
    {
        get
        {
            if (column < 0)
            {
                return [];
            }

            var values = _loaded[column] ??= Load(_fields[column]);
            return values[_row];
        }
    }

    public override bool Advance()
    {
        _row++;
        while (_group is null || _row >= _group.RowCount)
        {
            var groupCount = ReportingDamage(() => _reader.RowGroupCount);
            if (_nextGroup == groupCount)
            {
                return false;
            }

            OpenNextGroup();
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

    private static bool IsSingleValue(DataField field) => field.MaxRepetitionLevel == 0;

    private void OpenNextGroup()
    {
        Array.Clear(_loaded);
        _group?.Dispose();
        _group = ReportingDamage(() => _reader.OpenRowGroupReader(_nextGroup));
        _nextGroup++;
        _row = 0;
        if (_group.RowCount is < 0 or > MaxGroupRows)
        {
            throw new BadInputException($"{Name} has a row group of {_group.RowCount} rows; the limit is {MaxGroupRows}.");
        }
    }

    private ParquetColumn Load(DataField field) => ReportingDamage(() => ReadColumn(_group!, field));

    private ParquetColumn ReadColumn(ParquetRowGroupReader group, DataField field)
    {
        var chunk = group.GetMetadata(field)!.MetaData!;
        if (chunk.NumValues != group.RowCount)
        {
            throw new InvalidDataException($"{field.Name} has the wrong number of values.");
        }

        if (chunk.TotalUncompressedSize > MaxChunkBytes)
        {
            var limit = MaxChunkBytes / InputFile.Mebibyte;
            throw new BadInputException($"{Name}: {field.Name} expands past the limit of {limit} MiB.");
        }

        return ParquetColumn.Read(group, field)
            ?? throw new BadInputException($"{Name}: {field.Name} is not a number, a time or text.");
    }

    // The library lets many kinds of exception out for a damaged file.
    private T ReportingDamage<T>(Func<T> read)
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
