using RideGrains.Data.Files;

namespace RideGrains.Data.Tables.Parquet;

/// <summary>Where one column of one row group lies in the file.</summary>
internal readonly record struct ColumnChunk(long Start, long Length, long Rows, Codec Codec);

/// <summary>
/// What a Parquet file says of itself at its end. The numbers of the fields are those of <c>parquet.thrift</c>.
/// </summary>
internal sealed class ParquetFooter
{
    private const long MaxBytes = 64 * InputFile.Mebibyte;

    /// <summary>The footer's length and the format's mark.</summary>
    private const int TailBytes = 8;

    private readonly ThriftStruct[] _groups;

    public ParquetFooter(Stream file)
    {
        var tail = new ByteReader(ReadBytes(file, file.Length - TailBytes, TailBytes));
        var length = tail.LittleEndian(4);
        if (tail.Rest.Span.SequenceEqual("PARE"u8))
        {
            throw new NotSupportedException("encryption");
        }

        if (!tail.Rest.Span.SequenceEqual("PAR1"u8))
        {
            throw new InvalidDataException("its end is missing.");
        }

        if (length > MaxBytes && length < file.Length)
        {
            throw new NotSupportedException($"a footer of more than {MaxBytes / InputFile.Mebibyte} MiB");
        }

        var footer = ThriftStruct.Read(new ByteReader(ReadBytes(file, file.Length - TailBytes - length, length)));
        Fields = ParquetField.AllOf(footer.Structs(2).Select(element => new SchemaElement(element)));
        _groups = footer.Structs(4);
        RowsByGroup = Array.ConvertAll(_groups, group => group.Number(3));
    }

    public List<ParquetField> Fields { get; }

    public long[] RowsByGroup { get; }

    public static byte[] ReadBytes(Stream file, long start, long length)
    {
        if (start < 0 || length < 0 || length > file.Length - start)
        {
            throw new InvalidDataException("a part of it lies outside the file.");
        }

        var bytes = new byte[length];
        file.Position = start;
        file.ReadExactly(bytes);
        return bytes;
    }

    public ColumnChunk ChunkOf(int group, ParquetField field)
    {
        var chunk = _groups[group].Structs(1).ElementAtOrDefault(field.Chunk)
            ?? throw new InvalidDataException("a column is missing.");
        var isEncrypted = chunk.Has(8);
        if (isEncrypted)
        {
            throw new NotSupportedException("encryption");
        }

        // A writer may state 0 for a dictionary that is not there.
        var metadata = chunk.Struct(3);
        var dataStart = metadata.Number(9);
        var dictionaryStart = metadata.OptionalNumber(11) ?? 0;
        var start = dictionaryStart > 0 ? Math.Min(dictionaryStart, dataStart) : dataStart;
        return new ColumnChunk(start, Length: metadata.Number(7), Rows: metadata.Number(5), (Codec)metadata.Number(4));
    }
}
