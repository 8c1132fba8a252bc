using RideGrains.Core;

namespace RideGrains.Silo.Hosting;

/// <summary>Keeps a second process out of a folder of stored state.</summary>
public static class DataFolder
{
    /// <summary>Makes the folder if need be. The lock ends with the process, so a crash leaves nothing to clean up.</summary>
    public static IDisposable Lock(string folder)
    {
        var path = Path.Combine(folder, "ridegrains.lock");
        try
        {
            Directory.CreateDirectory(folder);
            return new FileStream(path, FileMode.OpenOrCreate, FileAccess.Read, FileShare.None);
        }
        catch (IOException error) when (File.Exists(path))
        {
            throw new BadInputException(
                $"The data folder '{folder}' is in use by another ridegrains process. Stop it, or give another --data-dir.",
                error
            );
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException($"Cannot use the data folder '{folder}': {error.Message}", error);
        }
    }
}
