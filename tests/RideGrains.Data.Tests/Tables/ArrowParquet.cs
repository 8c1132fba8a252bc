using ParquetSharp;

namespace RideGrains.Data.Tests.Tables;

/// <summary>Writes Parquet with Apache Arrow's own writer, which pandas uses too.</summary>
internal static class ArrowParquet
{
    /// <summary>One row group, in small pages.</summary>
    public static byte[] Of(Func<WriterPropertiesBuilder, WriterPropertiesBuilder> configure, params Values[] columns)
    {
        using var stream = new MemoryStream();
        using var builder = new WriterPropertiesBuilder();
        using var properties = configure(builder.DataPagesize(512).WriteBatchSize(300)).Build();
        using (
            var file = new ParquetFileWriter(
                stream,
                [.. columns.Select(column => column.Column)],
                logicalTypeFactory: null,
                properties,
                leaveOpen: true
            )
        )
        {
            using var group = file.AppendRowGroup();
            foreach (var column in columns)
            {
                using var writer = group.NextColumn();
                column.Write(writer);
            }

            file.Close();
        }

        return stream.ToArray();
    }

    public static Values Column<T>(string name, IEnumerable<T> values, LogicalType? type = null) =>
        new(new Column<T>(name, type), writer =>
        {
            using var logical = writer.LogicalWriter<T>();
            logical.WriteBatch(values.ToArray());
        });

    public sealed record Values(Column Column, Action<ColumnWriter> Write);
}
