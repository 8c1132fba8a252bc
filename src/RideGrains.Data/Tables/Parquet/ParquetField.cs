namespace RideGrains.Data.Tables.Parquet;

/// <summary>How values are stored, by the numbers of the format.</summary>
internal enum PhysicalType
{
    Boolean = 0,
    Int32 = 1,
    Int64 = 2,
    Int96 = 3,
    Float = 4,
    Double = 5,
    Bytes = 6,
    FixedBytes = 7,
}

/// <summary>A stored value: one of up to eight bytes as a number, and any other as it lies in the file.</summary>
internal readonly record struct ParquetValue(long Number, ReadOnlyMemory<byte> Bytes = default);

/// <summary>A column with one value to the row.</summary>
/// <param name="Name">With the groups that it is in, such as <c>pickup.lat</c>.</param>
/// <param name="Chunk">Its place among the chunks of a row group, where lists have places too.</param>
/// <param name="PresentLevel">The definition level of a row that has a value: the number of optional steps in its name.</param>
internal sealed record ParquetField(string Name, int Chunk, int PresentLevel, SchemaElement Element)
{
    private const int MaxDepth = 32;

    /// <param name="schema">The tree of groups and columns, each before its children.</param>
    public static List<ParquetField> AllOf(IEnumerable<SchemaElement> schema)
    {
        var elements = new Queue<SchemaElement>(schema);
        List<ParquetField> fields = [];
        var chunks = 0;
        AddChildren(Next(), path: [], presentLevel: 0, isInList: false);
        return fields;

        SchemaElement Next() =>
            elements.TryDequeue(out var element) ? element : throw new InvalidDataException("the list of columns ends too soon.");

        void AddChildren(SchemaElement group, string[] path, int presentLevel, bool isInList)
        {
            if (path.Length > MaxDepth)
            {
                throw new NotSupportedException($"groups of columns more than {MaxDepth} deep");
            }

            for (var child = 0; child < group.Children; child++)
            {
                var element = Next();
                var level = presentLevel + (element.IsOptional ? 1 : 0);
                var isList = isInList || element.IsRepeated;
                if (element.IsGroup)
                {
                    AddChildren(element, [.. path, element.Name], level, isList);
                    continue;
                }

                if (!isList)
                {
                    fields.Add(new ParquetField(string.Join('.', [.. path, element.Name]), chunks, level, element));
                }

                chunks++;
            }
        }
    }
}
