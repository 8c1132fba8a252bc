using ICSharpCode.SharpZipLib.Checksum;

namespace RideGrains.Data.Tables.Parquet;

/// <summary>
/// One column of one row group, read forward a page at a time. The numbers of the headers' fields are those of
/// <c>parquet.thrift</c>.
/// </summary>
internal sealed class ParquetColumn
{
    private readonly ParquetField _field;
    private readonly Codec _codec;
    private readonly PageValues _values;
    private readonly Func<ParquetValue, string> _textOf;
    private readonly IEnumerator<ParquetValue?> _rows;
    private long _row = -1;
    private string? _text;

    public ParquetColumn(ParquetField field, Codec codec, ReadOnlyMemory<byte> pages, long rowCount)
    {
        _field = field;
        _codec = codec;
        _values = new PageValues(field.Element);
        _textOf = ValueText.For(field.Element);
        _rows = Rows(new ByteReader(pages), rowCount).GetEnumerator();
    }

    private enum PageType
    {
        Data = 0,
        Dictionary = 2,
        DataVersion2 = 3,
    }

    /// <param name="row">Not before the one that was last asked for.</param>
    public string TextAt(long row)
    {
        while (_row < row)
        {
            _row++;
            _text = null;
            Next(_rows);
        }

        return _text ??= _rows.Current is { } value ? _textOf(value) : "";
    }

    private static T Next<T>(IEnumerator<T> items) =>
        items.MoveNext() ? items.Current : throw new InvalidDataException("a column has too few values.");

    private static ReadOnlyMemory<byte> TakeChecked(ByteReader pages, ThriftStruct header)
    {
        var packed = pages.Take(header.Number(3));
        if (header.OptionalNumber(4) is { } stated)
        {
            var checksum = new Crc32();
            checksum.Update(packed.ToArray());
            if ((uint)stated != checksum.Value)
            {
                throw new InvalidDataException("a page does not match its checksum.");
            }
        }

        return packed;
    }

    private IEnumerable<ParquetValue?> Rows(ByteReader pages, long rowsLeft)
    {
        while (!pages.Rest.IsEmpty)
        {
            if (ReadPage(pages) is not { } page)
            {
                continue;
            }

            if (page.Rows < 0 || page.Rows > rowsLeft)
            {
                throw new InvalidDataException("a column has too many values.");
            }

            rowsLeft -= page.Rows;
            var levelWidth = 32 - int.LeadingZeroCount(_field.PresentLevel);
            using var levels = PackedNumbers.Runs(page.Levels, levelWidth).GetEnumerator();
            using var values = _values.Read(page.Encoding, page.Values, page.Rows).GetEnumerator();
            for (var row = 0; row < page.Rows; row++)
            {
                var hasValue = _field.PresentLevel == 0 || Next(levels) == _field.PresentLevel;
                yield return hasValue ? Next(values) : null;
            }
        }
    }

    /// <summary>Null for a page without rows, such as the dictionary.</summary>
    private DataPage? ReadPage(ByteReader pages)
    {
        var header = ThriftStruct.Read(pages);
        var packed = TakeChecked(pages, header);
        var size = header.Number(2);
        switch ((PageType)header.Number(1))
        {
            case PageType.Data:
                return ReadVersion1(header.Struct(5), PageCompression.Unpack(_codec, packed, size));
            case PageType.DataVersion2:
                return ReadVersion2(header.Struct(8), packed, size);
            case PageType.Dictionary:
                var count = (int)Math.Clamp(header.Struct(7).Number(1), 0, ParquetTable.MaxGroupRows);
                _values.ReadDictionary(PageCompression.Unpack(_codec, packed, size), count);
                return null;
            default:
                return null;
        }
    }

    private DataPage ReadVersion1(ThriftStruct header, ReadOnlyMemory<byte> page)
    {
        var hasLevels = _field.PresentLevel > 0;
        if (hasLevels && (PageEncoding)header.Number(3) != PageEncoding.Runs)
        {
            throw new NotSupportedException("bit-packed definition levels");
        }

        var bytes = new ByteReader(page);
        var levels = hasLevels ? bytes.TakeCounted() : default;
        return new DataPage(header.Number(1), levels, (PageEncoding)header.Number(2), bytes.Rest);
    }

    /// <summary>Here the levels are never packed, and the values need not be.</summary>
    private DataPage ReadVersion2(ThriftStruct header, ReadOnlyMemory<byte> page, long size)
    {
        var bytes = new ByteReader(page);
        var repetitionLevels = bytes.Take(header.Number(6));
        var levels = bytes.Take(header.Number(5));
        var codec = header.OptionalFlag(7) == false ? Codec.None : _codec;
        var values = PageCompression.Unpack(codec, bytes.Rest, size - repetitionLevels.Length - levels.Length);
        return new DataPage(header.Number(1), levels, (PageEncoding)header.Number(4), values);
    }

    /// <param name="Levels">Which rows have a value.</param>
    private sealed record DataPage(long Rows, ReadOnlyMemory<byte> Levels, PageEncoding Encoding, ReadOnlyMemory<byte> Values);
}
