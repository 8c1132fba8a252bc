using System.IO.Compression;

namespace RideGrains.Data.Files;

/// <summary>The files of a zip that is an Excel workbook.</summary>
internal static class WorkbookParts
{
    public static bool AreIn(ZipArchive archive) =>
        archive.Entries.Any(entry => entry.FullName.StartsWith("xl/workbook", StringComparison.OrdinalIgnoreCase));

    /// <summary>Holds a workbook to the limit of any packed file. No part is unpacked past the size that it states.</summary>
    public static void CheckExpansion(Stream workbook)
    {
        var head = new byte[4];
        workbook.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
        if (FileSignature.Of(head) == FileKind.Zip)
        {
            using var archive = new ZipArchive(workbook, ZipArchiveMode.Read, leaveOpen: true);
            InputFile.CheckExpansion(archive.Entries.Sum(entry => entry.Length), workbook.Length);
        }

        workbook.Position = 0;
    }
}
