using RideGrains.Core;
using RideGrains.Data.Files;

namespace RideGrains.Data.Tables.Parquet;

/// <summary>A Parquet file. It holds one row group at a time, and of that only the columns that are asked for.</summary>
/// <remarks>
/// Not the Parquet.Net library, which fails on valid booleans and delta-packed numbers, and loops on some damaged files. Nor
/// ParquetSharp, which would add 44 MB of native code to the package; the tests have it write their files.
/// </remarks>
internal sealed class ParquetTable : Table
{
    public const int MaxGroupRows = 25_000_000;

    private const long MaxChunkBytes = 1024 * InputFile.Mebibyte;

    private readonly Stream _stream;
    private readonly ParquetFooter _footer;
    private readonly ParquetColumn?[] _loaded;
    private int _group = -1;
    private long _row;

    public ParquetTable(InputFile file, TableOptions options)
        : base(file, options)
    {
        _stream = file.AsSeekable();
        try
        {
            _footer = new ParquetFooter(_stream);
        }
        catch (Exception error) when (error is InvalidDataException or NotSupportedException)
        {
            throw Explained(error);
        }

        _loaded = new ParquetColumn?[_footer.Fields.Count];
        Columns = _footer.Fields.ConvertAll(field => field.Name);
        DecimalMark = '.';
    }

    protected override string Layout => "Parquet";

    private long GroupRows => _group < 0 ? 0 : _footer.RowsByGroup[_group];

    public override ReadOnlySpan<char> this[int column]
    {
        get
        {
            if (column < 0)
            {
                return [];
            }

            try
            {
                var values = _loaded[column] ??= Load(_footer.Fields[column]);
                return CellSplitter.Trim(values.TextAt(_row));
            }
            catch (Exception error) when (error is InvalidDataException or NotSupportedException)
            {
                throw Explained(error);
            }
        }
    }

    public static bool Recognises(ReadOnlySpan<byte> head) =>
        head.StartsWith("PAR1"u8) || (head.StartsWith("PARE"u8) && head.Contains((byte)0));

    public override bool Advance()
    {
        _row++;
        while (_row >= GroupRows)
        {
            if (_group + 1 == _footer.RowsByGroup.Length)
            {
                return false;
            }

            OpenNextGroup();
        }

        Line++;
        return true;
    }

    /// <summary>
    /// Spark, Hive and Impala write INT96 times, mostly in UTC. Other times of old files are mostly pandas' local ones.
    /// </summary>
    internal override TimesIn? LikelyClockOf(int column)
    {
        var element = _footer.Fields[column].Element;
        if (element.Type == PhysicalType.Int96)
        {
            return TimesIn.Utc;
        }

        return element.IsTimestamp && element.IsUtc is null ? TimesIn.Local : null;
    }

    private void OpenNextGroup()
    {
        Array.Clear(_loaded);
        _group++;
        _row = 0;
        if (GroupRows is < 0 or > MaxGroupRows)
        {
            throw new BadInputException($"{Name} has a row group of {GroupRows} rows; the limit is {MaxGroupRows}.");
        }
    }

    private ParquetColumn Load(ParquetField field)
    {
        var chunk = _footer.ChunkOf(_group, field);
        if (chunk.Rows != GroupRows)
        {
            throw new InvalidDataException($"{Excerpt(field.Name)} has the wrong number of values.");
        }

        if (chunk.Length > MaxChunkBytes && chunk.Length < _stream.Length)
        {
            throw new NotSupportedException($"more than {MaxChunkBytes / InputFile.Mebibyte} MiB for one column of a row group");
        }

        return new ParquetColumn(field, chunk.Codec, ParquetFooter.ReadBytes(_stream, chunk.Start, chunk.Length), chunk.Rows);
    }

    private BadInputException Explained(Exception error) =>
        error is NotSupportedException
            ? new($"{Name} is Parquet with {error.Message}, which is not read. Write it again without that.", error)
            : new($"{Name} is damaged Parquet, or cut short: {error.Message}", error);
}
