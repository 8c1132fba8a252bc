using Microsoft.Data.Sqlite;
using RideGrains.Core;
using RideGrains.Ledger.Sql;

namespace RideGrains.Silo.Sqlite;

/// <summary>Copies one consistent moment of a data folder, which may be in use, to a new one.</summary>
public static class SqliteBackup
{
    /// <summary>Ends the name of a file until every file of the backup is on disk and checked.</summary>
    internal const string PartialSuffix = ".partial";

    /// <summary>The ledger is first: one that is behind the grains catches up, and one that is ahead would stay wrong.</summary>
    private static readonly string[] FileNames = [SqliteLedger.FileName, SqliteStore.FileName];

    /// <exception cref="BadInputException">There is no whole store to copy, or the destination has one.</exception>
    /// <exception cref="IOException">The copy failed, and nothing of it is left.</exception>
    public static void Make(string folder, string destination)
    {
        SqliteStoreFile.OpenForReading(folder).Dispose();
        string CopyOf(string name) => Path.GetFullPath(Path.Combine(destination, name));
        string PartialOf(string name) => CopyOf(name) + PartialSuffix;
        if (FileNames.Select(CopyOf).FirstOrDefault(File.Exists) is { } existing)
        {
            throw new BadInputException($"{existing} exists already.");
        }

        var names = FileNames.Where(name => File.Exists(Path.Combine(folder, name))).ToList();
        var isNewFolder = !Directory.Exists(destination);
        Directory.CreateDirectory(destination);
        try
        {
            // The store's partial file comes first and goes last, so it marks the folder however this process ends.
            File.WriteAllBytes(PartialOf(SqliteStore.FileName), []);
            names.ForEach(name => CopyAndCheck(Path.Combine(folder, name), PartialOf(name)));
            names.ForEach(name => File.Move(PartialOf(name), CopyOf(name)));
        }
        catch (Exception error) when (error is SqliteException or IOException or BadInputException)
        {
            names.ForEach(name => File.Delete(PartialOf(name)));
            if (isNewFolder)
            {
                Directory.Delete(destination, recursive: true);
            }

            throw new IOException($"No backup was made: {error.Message}", error);
        }
    }

    private static void CopyAndCheck(string source, string copy)
    {
        SqliteFile.CheckWhole(source);
        File.WriteAllBytes(copy, []);
        using (var session = new SqliteSession(source, SqliteOpenMode.ReadOnly))
        {
            session.Execute("VACUUM INTO $1", copy);
        }

        using (var file = new FileStream(copy, FileMode.Open))
        {
            file.Flush(flushToDisk: true);
        }

        if (!SqliteFile.IsSound(copy))
        {
            throw new IOException($"The copy of {source} is damaged.");
        }
    }
}
