namespace RideGrains.Data.Tables.Parquet;

/// <summary>How a page lays out its values, by the numbers of the format.</summary>
internal enum PageEncoding
{
    Plain = 0,
    PlainDictionary = 2,
    Runs = 3,
    Deltas = 5,
    DeltaLengths = 6,
    DeltaPrefixes = 7,
    Dictionary = 8,
    SplitBytes = 9,
}

/// <summary>Decodes the values of one column's pages. Rows without a value have none here.</summary>
internal sealed class PageValues(SchemaElement column)
{
    private readonly PhysicalType _type = column.Type;
    private readonly int? _valueBytes = column.ValueBytes;
    private ParquetValue[] _dictionary = [];

    private bool IsBytes => _type is PhysicalType.Bytes or PhysicalType.FixedBytes or PhysicalType.Int96;

    public void ReadDictionary(ReadOnlyMemory<byte> page, int count) => _dictionary = [.. Plain(page).Take(count)];

    /// <param name="rows">The most values that the page can have.</param>
    public IEnumerable<ParquetValue> Read(PageEncoding encoding, ReadOnlyMemory<byte> page, long rows)
    {
        if (page.IsEmpty)
        {
            return [];
        }

        var bytes = new ByteReader(page);
        return encoding switch
        {
            PageEncoding.Plain => Plain(page),
            PageEncoding.PlainDictionary or PageEncoding.Dictionary => PackedNumbers.Runs(page[1..], page.Span[0]).Select(LookUp),
            PageEncoding.Runs when _type == PhysicalType.Boolean => Numbers(PackedNumbers.Runs(bytes.TakeCounted(), width: 1)),
            PageEncoding.Deltas when !IsBytes => Numbers(PackedNumbers.Deltas(bytes, rows)),
            PageEncoding.DeltaLengths when IsBytes => ByLengths(bytes, rows).Select(ValueOf),
            PageEncoding.DeltaPrefixes when IsBytes => ByPrefixes(bytes, rows).Select(ValueOf),
            PageEncoding.SplitBytes when _valueBytes is { } size => Plain(Interleaved(page.Span, size)),
            _ => throw new NotSupportedException($"encoding {(int)encoding} for a column of type {_type}"),
        };
    }

    private static IEnumerable<ParquetValue> Numbers(IEnumerable<long> numbers) =>
        numbers.Select(number => new ParquetValue(number));

    /// <summary>All lengths come first, and then all bytes.</summary>
    private static IEnumerable<ReadOnlyMemory<byte>> ByLengths(ByteReader bytes, long rows) =>
        Lengths(bytes, rows).Select(length => bytes.Take(length));

    /// <summary>Each value is a start of the one before it, and a rest of its own.</summary>
    private static IEnumerable<ReadOnlyMemory<byte>> ByPrefixes(ByteReader bytes, long rows)
    {
        var prefixLengths = Lengths(bytes, rows);
        var value = ReadOnlyMemory<byte>.Empty;
        foreach (var (prefixLength, rest) in prefixLengths.Zip(ByLengths(bytes, rows)))
        {
            if ((long)prefixLength + rest.Length > TextWindow.MaxRowLength)
            {
                throw new NotSupportedException($"a cell of more than {TextWindow.MaxRowLength} bytes");
            }

            value = (byte[])[.. new ByteReader(value).Take(prefixLength).Span, .. rest.Span];
            yield return value;
        }
    }

    private static List<int> Lengths(ByteReader bytes, long rows) =>
        [.. PackedNumbers.Deltas(bytes, rows).Select(length => (int)length)];

    /// <summary>Joins values that are stored as all their first bytes, then all their second, and so on.</summary>
    private static byte[] Interleaved(ReadOnlySpan<byte> streams, int size)
    {
        var count = streams.Length / size;
        var joined = new byte[count * size];
        for (var index = 0; index < joined.Length; index++)
        {
            joined[index] = streams[index % size * count + index / size];
        }

        return joined;
    }

    private IEnumerable<ParquetValue> Plain(ReadOnlyMemory<byte> page) =>
        _type == PhysicalType.Boolean ? Numbers(PackedNumbers.Unpacked(page, 8L * page.Length, width: 1)) : WholeBytes(page);

    private IEnumerable<ParquetValue> WholeBytes(ReadOnlyMemory<byte> page)
    {
        var bytes = new ByteReader(page);
        while (!bytes.Rest.IsEmpty)
        {
            yield return ValueOf(_valueBytes is { } size ? bytes.Take(size) : bytes.TakeCounted());
        }
    }

    private ParquetValue ValueOf(ReadOnlyMemory<byte> bytes)
    {
        if (_valueBytes is { } size && bytes.Length != size)
        {
            throw new InvalidDataException("a value has the wrong size.");
        }

        return IsBytes ? new ParquetValue(0, bytes) : new ParquetValue(ByteReader.Bits(bytes.Span, index: 0, 8 * bytes.Length));
    }

    private ParquetValue LookUp(long index) =>
        index < _dictionary.Length ? _dictionary[index] : throw new InvalidDataException("a value is not in its dictionary.");
}
