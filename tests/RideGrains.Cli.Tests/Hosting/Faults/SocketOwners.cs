namespace RideGrains.Cli.Tests.Hosting.Faults;

/// <summary>On loopback every connection comes from the same address, so only Linux's <c>/proc</c> tells whose it is.</summary>
internal static class SocketOwners
{
    private static readonly string[] Tables = ["/proc/self/net/tcp", "/proc/self/net/tcp6"];

    /// <summary>
    /// Those of the test's servers that have a connection from one port to another; none if it has closed already. The first port
    /// alone does not tell, as Linux gives it out again for connections to other ports.
    /// </summary>
    public static IEnumerable<ServerProcess> Of(int fromPort, int toPort, IEnumerable<ServerProcess> servers)
    {
        const int LocalAddress = 1;
        const int RemoteAddress = 2;
        const int Inode = 9;
        var lines = Tables.Where(File.Exists).SelectMany(File.ReadLines);
        var sockets = lines
            .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries))
            .Where(cells => HasPort(cells[LocalAddress], fromPort) && HasPort(cells[RemoteAddress], toPort))
            .Select(cells => (string?)$"socket:[{cells[Inode]}]")
            .ToHashSet();
        return servers.Where(server => server.IsRunning && sockets.Overlaps(OpenFiles(server.Process.Id)));
    }

    private static bool HasPort(string address, int port) => address.EndsWith($":{port:X4}", StringComparison.Ordinal);

    private static string?[] OpenFiles(int process)
    {
        try
        {
            return [.. new DirectoryInfo($"/proc/{process}/fd").EnumerateFileSystemInfos().Select(file => file.LinkTarget)];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The process has just ended.
            return [];
        }
    }
}
