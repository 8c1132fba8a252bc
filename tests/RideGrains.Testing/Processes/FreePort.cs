using System.Net;
using System.Net.Sockets;

namespace RideGrains.Testing;

/// <summary>
/// Loopback ports from below the range of outgoing connections, so that one stays free while its server restarts.
/// </summary>
public static class FreePort
{
    private const int First = 12_000;
    private const int Count = 17_000;

    private static int s_next = Random.Shared.Next(Count);

    /// <summary>The first of some consecutive free ports.</summary>
    public static int Next(int count = 1)
    {
        while (true)
        {
            var port = First + Interlocked.Add(ref s_next, count) % Count - count;
            if (Enumerable.Range(port, count).All(IsFree))
            {
                return port;
            }
        }
    }

    private static bool IsFree(int port)
    {
        using var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        try
        {
            socket.Bind(new IPEndPoint(IPAddress.Loopback, port));
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }
}
