namespace RideGrains.Data.Files;

internal enum FileKind
{
    Plain,
    Gzip,
    Zip,
    Bzip2,

    /// <summary>Packed in a way that is not read.</summary>
    OtherArchive,

    /// <summary>An .xls file. Newer workbooks are zips.</summary>
    OldWorkbook,
}

/// <summary>Tells how a file is packed by its first bytes.</summary>
internal static class FileSignature
{
    public static FileKind Of(ReadOnlySpan<byte> head) =>
        head switch
        {
            [0x1F, 0x8B, ..] => FileKind.Gzip,
            [(byte)'P', (byte)'K', 3, 4, ..] => FileKind.Zip,
            [(byte)'B', (byte)'Z', (byte)'h', _, 0x31, 0x41, ..] => FileKind.Bzip2,
            [0xFD, (byte)'7', ..] => FileKind.OtherArchive, // xz
            [0x28, 0xB5, 0x2F, 0xFD, ..] => FileKind.OtherArchive, // zstd
            [(byte)'7', (byte)'z', 0xBC, 0xAF, ..] => FileKind.OtherArchive, // 7-Zip
            [0xD0, 0xCF, 0x11, 0xE0, ..] => FileKind.OldWorkbook,
            _ => FileKind.Plain,
        };
}
