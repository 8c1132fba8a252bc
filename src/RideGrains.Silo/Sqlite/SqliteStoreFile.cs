using Microsoft.Data.Sqlite;
using RideGrains.Core;
using RideGrains.Ledger.Sql;

namespace RideGrains.Silo.Sqlite;

/// <summary>The store's file in a data folder. It only ever appears whole, so one that is not has been damaged.</summary>
internal static class SqliteStoreFile
{
    private const int SchemaVersion = 1;

    private const string Schema = """
        BEGIN;
        CREATE TABLE state (
            grain TEXT NOT NULL, name TEXT NOT NULL, etag TEXT NOT NULL, data BLOB NOT NULL, PRIMARY KEY (grain, name));
        CREATE TABLE reminders (
            grain TEXT NOT NULL, name TEXT NOT NULL, etag TEXT NOT NULL, start_ticks INTEGER NOT NULL,
            period_ticks INTEGER NOT NULL, PRIMARY KEY (grain, name));
        CREATE TABLE probe (id INTEGER PRIMARY KEY, etag TEXT NOT NULL);
        PRAGMA user_version = 1;
        COMMIT;
        """;

    public static string PathIn(string folder) => Path.GetFullPath(Path.Combine(folder, SqliteStore.FileName));

    /// <summary>Makes the store if the folder has none.</summary>
    /// <exception cref="BadInputException">The file is not a whole store that this build can read.</exception>
    public static SqliteSession OpenForWriting(string folder)
    {
        var path = PathIn(folder);
        if (!File.Exists(path))
        {
            Create(path);
        }

        return Open(path, SqliteOpenMode.ReadWrite);
    }

    /// <summary>The store may be in use.</summary>
    /// <exception cref="BadInputException">There is no whole store that this build can read.</exception>
    public static SqliteSession OpenForReading(string folder) =>
        File.Exists(PathIn(folder))
            ? Open(PathIn(folder), SqliteOpenMode.ReadOnly)
            : throw new BadInputException($"There is no store in '{folder}'.");

    private static void Create(string path)
    {
        if (File.Exists(path + SqliteBackup.PartialSuffix))
        {
            throw new BadInputException($"'{Path.GetDirectoryName(path)}' holds a backup that did not finish. Use another.");
        }

        var draft = $"{path}.new";
        File.Delete(draft);
        using (var session = new SqliteSession(draft, SqliteOpenMode.ReadWriteCreate))
        {
            session.Execute(SqliteFile.FullSync);
            session.Execute(Schema);
        }

        File.Move(draft, path);
    }

    private static SqliteSession Open(string path, SqliteOpenMode mode)
    {
        SqliteFile.CheckWhole(path);
        SqliteSession? session = null;
        try
        {
            session = new SqliteSession(path, mode);
            var version = session.Pragma("user_version");
            if (version == 0)
            {
                throw new BadInputException($"{path} is a database, but not a store of RideGrains.");
            }

            return version <= SchemaVersion
                ? session
                : throw new BadInputException($"{path} has format {version}; this build reads up to {SchemaVersion}.");
        }
        catch (Exception error) when (error is SqliteException or BadInputException)
        {
            session?.Dispose();
            throw error as BadInputException ?? new BadInputException($"Cannot use {path}: {error.Message}", error);
        }
    }
}
