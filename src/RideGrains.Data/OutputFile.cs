using RideGrains.Core;

namespace RideGrains.Data;

/// <summary>Files at paths that a user chose, where a failure is the user's to mend.</summary>
public static class OutputFile
{
    /// <summary>Opens a UTF-8 file for writing, and makes its folder if need be.</summary>
    public static StreamWriter Create(string path) => Guarded(path, () =>
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path)) ?? path);
            return new StreamWriter(path);
        });

    public static void Write(string path, string text)
    {
        using var file = Create(path);
        file.Write(text);
    }

    /// <summary>Makes a folder before long work, so that a bad path fails at once.</summary>
    public static void CreateFolder(string path) => Guarded(path, () => Directory.CreateDirectory(path));

    private static T Guarded<T>(string path, Func<T> open)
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
