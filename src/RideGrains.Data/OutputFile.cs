using RideGrains.Core;

namespace RideGrains.Data;

/// <summary>Files at paths that a user chose, where a failure is the user's to mend.</summary>
public static class OutputFile
{
    /// <summary>Opens a UTF-8 file for writing, and makes its folder if need be.</summary>
    public static StreamWriter Create(string path) => ReportingFailure(path, () => CreateWithFolder(path));

    public static void Write(string path, string text)
    {
        using var file = Create(path);
        file.Write(text);
    }

    /// <summary>Makes a folder before long work, so that a bad path fails at once.</summary>
    public static void CreateFolder(string path) => ReportingFailure(path, () => Directory.CreateDirectory(path));

    /// <summary>Fails before long work if the file could not be written after it. It leaves the file as it was.</summary>
    public static void CheckWritable(string path)
    {
        var existed = Path.Exists(path);
        ReportingFailure(path, () => CreateWithFolder(path, append: true)).Dispose();
        if (!existed)
        {
            File.Delete(path);
        }
    }

    private static StreamWriter CreateWithFolder(string path, bool append = false)
    {
        var folder = Path.GetDirectoryName(Path.GetFullPath(path));
        Directory.CreateDirectory(folder ?? path);
        return new StreamWriter(path, append);
    }

    private static T ReportingFailure<T>(string path, Func<T> open)
    {
        try
        {
            return open();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException($"Cannot write '{path}': {error.Message}", error);
        }
    }
}
