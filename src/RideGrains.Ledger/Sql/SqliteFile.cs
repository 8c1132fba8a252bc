using System.Buffers.Binary;
using Microsoft.Data.Sqlite;
using RideGrains.Core;

namespace RideGrains.Ledger.Sql;

/// <summary>Checks of a database file. SQLite itself takes an empty file for a new database, and may read a cut one.</summary>
public static class SqliteFile
{
    /// <summary>Without it, a commit on macOS may stay in the drive's cache. Other systems ignore it.</summary>
    public const string FullSync = "PRAGMA fullfsync = ON";

    private const int HeaderBytes = 100;

    /// <summary>Quick, unless the file looks cut. A file that does not exist passes.</summary>
    /// <exception cref="BadInputException">The file is empty or cut short.</exception>
    public static void CheckWhole(string path)
    {
        var file = new FileInfo(path);
        if (!file.Exists || file.Length >= DeclaredBytes(path))
        {
            return;
        }

        // After a crash in a checkpoint, the pages that the file lacks are still in its log.
        var hasLog = new FileInfo($"{path}-wal") is { Exists: true, Length: > 0 };
        if (file.Length == 0 || !hasLog || !IsSound(path))
        {
            var fault = file.Length == 0 ? "empty" : "cut short";
            throw new BadInputException(
                $"{path} is {fault}, as after a copy that failed. Restore a backup, or delete the file to start without its data."
            );
        }
    }

    /// <summary>Reads every page.</summary>
    public static bool IsSound(string path)
    {
        var settings = new SqliteConnectionStringBuilder
        {
            DataSource = path,
            Mode = SqliteOpenMode.ReadOnly,
            Pooling = false,
        };
        using var connection = new SqliteConnection(settings.ToString());
        try
        {
            connection.Open();
            using var check = new SqliteCommand("PRAGMA quick_check", connection);
            return check.ExecuteScalar() is "ok";
        }
        catch (SqliteException error) when (error.SqliteErrorCode == SQLitePCL.raw.SQLITE_CORRUPT)
        {
            return false;
        }
    }

    /// <summary>The size that the header states; zero for a file of another kind, which SQLite then refuses.</summary>
    private static long DeclaredBytes(string path)
    {
        var magic = "SQLite format 3\0"u8;
        Span<byte> header = stackalloc byte[HeaderBytes];
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        var length = file.ReadAtLeast(header, HeaderBytes, throwOnEndOfStream: false);
        if (!magic.StartsWith(header[..Math.Min(length, magic.Length)]))
        {
            return 0;
        }

        long pageBytes = BinaryPrimitives.ReadUInt16BigEndian(header[16..]);
        var pages = BinaryPrimitives.ReadUInt32BigEndian(header[28..]);
        return Math.Max(HeaderBytes, pageBytes * pages);
    }
}
