using ParquetSharp;
using RideGrains.Core;
using RideGrains.Data.Tables;
using RideGrains.Data.Trips;
using static RideGrains.Data.Tests.Tables.ArrowParquet;

namespace RideGrains.Data.Tests.Tables;

/// <summary>What Apache Arrow writes is read back as it was given, in every layout that the format has.</summary>
public class ParquetTableTests : FileTests
{
    private const int Rows = 1000;

    private static readonly TripOptions InNewYork = new() { TimeZone = TimeZoneInfo.FindSystemTimeZoneById("America/New_York") };

    /// <summary>Small steps, a gap of nulls longer than a page, and leaps that need all 64 bits.</summary>
    private static readonly long?[] Longs = Sequence<long?>(row =>
        row switch
        {
            >= 290 and < 620 => null,
            700 => long.MinValue,
            701 => long.MaxValue,
            _ => row % 7 == 0 ? null : 1_772_496_000_000_000L + row * row * 1_000_003L,
        }
    );

    private static readonly int[] Ints = Sequence(row => row % 100 == 0 ? int.MinValue : int.MaxValue - row);
    private static readonly bool?[] Flags = Sequence<bool?>(row => row % 11 == 0 ? null : row > 500 || row % 3 == 0);
    private static readonly double[] Doubles = Sequence(row => 40 + row / 1024.0);
    private static readonly string?[] Texts = Sequence(row => row % 13 == 0 ? null : $"Fahrt-ü-{row / 2}");

    public static MatrixTheoryData<ParquetDataPageVersion, string> Layouts =>
        new(
            [ParquetDataPageVersion.V1, ParquetDataPageVersion.V2],
            ["dictionary", "overflowing dictionary", "plain", "deltas", "lengths and split bytes"]
        );

    [Theory, MemberData(nameof(Layouts))]
    public void Every_encoding_is_read_in_both_versions_of_a_page(ParquetDataPageVersion version, string layout) =>
        AssertReadsSample(Sample(properties => Laid(properties, layout).DataPageVersion(version)));

    [Theory]
    [InlineData(Compression.Snappy)]
    [InlineData(Compression.Gzip)]
    [InlineData(Compression.Brotli)]
    [InlineData(Compression.Zstd)]
    [InlineData(Compression.Lz4)]
    [InlineData(Compression.Lz4Hadoop)]
    public void Every_compression_is_read(Compression compression) =>
        AssertReadsSample(Sample(properties => properties.Compression(compression).DataPageVersion(ParquetDataPageVersion.V2)));

    [Fact]
    public void Each_type_is_shown_as_a_text_file_would_have_it_and_lists_are_left_out()
    {
        var time = new DateTime(2026, 3, 2, 19, 45, 1, 250);
        var file = Of(
            properties => properties,
            Column<int[]>(
                "list",
                [
                    [1, 2, 3],
                ]
            ),
            Column("millis", [time], LogicalType.Timestamp(isAdjustedToUtc: false, TimeUnit.Millis)),
            Column("utc", [time], LogicalType.Timestamp(isAdjustedToUtc: true, TimeUnit.Micros)),
            Column("nanos", [new DateTimeNanos(time)], LogicalType.Timestamp(isAdjustedToUtc: false, TimeUnit.Nanos)),
            Column("date", [new Date(2026, 3, 2)]),
            Column("time", [time.TimeOfDay]),
            Column("decimal", [-0.0375m], LogicalType.Decimal(29, 4)),
            Column("float", [40.75f]),
            Column("unsigned", [uint.MaxValue]),
            Column("uuid", [Guid.Parse("00112233-4455-6677-8899-aabbccddeeff")])
        );

        Assert.Equal(
            [
                "2026-03-02 19:45:01.25",
                "2026-03-02 19:45:01.25Z",
                "2026-03-02 19:45:01.25",
                "2026-03-02",
                "19:45:01.25",
                "-0.0375",
                "40.75",
                "4294967295",
                "00112233-4455-6677-8899-aabbccddeeff",
            ],
            Assert.Single(Cells(file))
        );
    }

    /// <summary>Midnight UTC on 3 March is seven in the evening before, in New York.</summary>
    [Theory]
    [InlineData(null, "2026-03-02T19:00:00", "read as UTC. If they are local, give --times-in local")]
    [InlineData(TimesIn.Utc, "2026-03-02T19:00:00", null)]
    [InlineData(TimesIn.Local, "2026-03-03T00:00:00", null)]
    public void Int96_times_are_taken_for_utc_and_say_so(TimesIn? timesIn, string shown, string? warning)
    {
        const int JulianDayOfThirdOfMarch = 2_461_103;
        var file = Of(
            properties => properties,
            Column("time", [new Int96(0, 0, JulianDayOfThirdOfMarch)]),
            Column("pickup_lat", [40.75]),
            Column("pickup_lon", [-73.99]),
            Column("dropoff_lat", [40.76]),
            Column("dropoff_lon", [-73.98])
        );
        var source = Source(InNewYork with { TimesIn = timesIn }, Write(file));

        Assert.Equal(shown, source.Clock.Format(source.Read().Single().Trip.Time));
        Assert.Equal(warning is null ? [] : [true], Warnings.Select(text => text.Contains(warning!, StringComparison.Ordinal)));
    }

    [Fact]
    public void A_changed_byte_is_found_by_its_pages_checksum()
    {
        var file = Of(properties => properties.DisableDictionary().EnablePageChecksum(), Column("lat", Doubles));
        Assert.Equal(Rows, Cells(file).Count);

        file[1000] ^= 1;

        AssertRefused(() => Cells(file), "damaged Parquet", "checksum");
    }

    /// <summary>A byte of 0xFF makes a count or a length huge, and one of 0 makes it nothing.</summary>
    [Theory]
    [InlineData("dictionary")]
    [InlineData("deltas")]
    public async Task Damage_at_any_byte_ends_with_rows_or_with_a_message(string layout)
    {
        var good = Sample(
            properties => Laid(properties, layout).DataPageVersion(ParquetDataPageVersion.V2).DisableStatistics(),
            rows: 12
        );
        byte[][] overwrites =
        [
            [0],
            [0xFF, 0xFF, 0xFF, 0xFF, 0x07],
        ];

        void ReadEachDamage()
        {
            foreach (var at in Enumerable.Range(0, good.Length))
            {
                foreach (var bytes in overwrites)
                {
                    var error = Record.Exception(() => Cells([.. good[..at], .. bytes, .. good.Skip(at + bytes.Length)]));
                    Assert.True(error is null or BadInputException, $"At byte {at}: {error}");
                }
            }
        }

        await Task.Run(ReadEachDamage).WaitAsync(TimeSpan.FromMinutes(2));
    }

    private static T[] Sequence<T>(Func<int, T> valueAt) => [.. Enumerable.Range(0, Rows).Select(valueAt)];

    private static WriterPropertiesBuilder Laid(WriterPropertiesBuilder properties, string layout) =>
        layout switch
        {
            "dictionary" => properties,
            "overflowing dictionary" => properties.DictionaryPagesizeLimit(64),
            "plain" => properties.DisableDictionary().Encoding(Encoding.Plain),
            "deltas" => properties
                .DisableDictionary()
                .Encoding("long", Encoding.DeltaBinaryPacked)
                .Encoding("int", Encoding.DeltaBinaryPacked)
                .Encoding("text", Encoding.DeltaByteArray)
                .Encoding("flag", Encoding.Rle),
            _ => properties
                .DisableDictionary()
                .Encoding("text", Encoding.DeltaLengthByteArray)
                .Encoding("double", Encoding.ByteStreamSplit)
                .Encoding("long", Encoding.ByteStreamSplit),
        };

    private static byte[] Sample(Func<WriterPropertiesBuilder, WriterPropertiesBuilder> configure, int rows = Rows) =>
        Of(
            configure,
            Column("long", Longs[..rows]),
            Column("int", Ints[..rows]),
            Column("flag", Flags[..rows]),
            Column("double", Doubles[..rows]),
            Column("text", Texts[..rows])
        );

    private void AssertReadsSample(byte[] file) =>
        Assert.Equal(
            Sequence(row => FormattableString.Invariant($"{Longs[row]}|{Ints[row]}|{Flags[row]}|{Doubles[row]}|{Texts[row]}")),
            Cells(file).Select(cells => string.Join('|', cells))
        );

    private List<string[]> Cells(byte[] file)
    {
        using var table = Table.Open(Write(file), new TableOptions { Warn = null });
        List<string[]> rows = [];
        while (table.Advance())
        {
            rows.Add([.. Enumerable.Range(0, table.Columns.Count).Select(column => table[column].ToString())]);
        }

        return rows;
    }
}
