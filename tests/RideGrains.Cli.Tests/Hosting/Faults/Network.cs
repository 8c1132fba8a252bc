using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;

namespace RideGrains.Cli.Tests.Hosting.Faults;

/// <summary>
/// Proxies on loopback between a test's own servers. Bytes on a cut way are held, not lost, and nobody is told: so TCP behaves
/// when its packets are dropped, and a healed connection delivers what is long out of date.
/// </summary>
/// <param name="callerOf">The name of the server that has made the connection from one port to another.</param>
internal sealed class Network(Func<int, int, string?> callerOf) : IDisposable
{
    /// <summary>When only the way back is cut, TCP sends this many segments and then waits for their acknowledgement.</summary>
    private const int Window = 10;

    private readonly ConcurrentDictionary<Socket, bool> _sockets = [];
    private volatile Func<string?, string?, bool> _isCut = (_, _) => false;

    /// <summary>Passes connections to a port of 127.0.0.1 on to a server.</summary>
    public void Forward(int port, IPEndPoint target, string server)
    {
        var listener = NewSocket();
        listener.Bind(new IPEndPoint(IPAddress.Loopback, port));
        listener.Listen();
        OnOwnThread(() =>
        {
            while (true)
            {
                var caller = listener.Accept();
                _sockets[caller] = true;
                OnOwnThread(() => Connect(caller, target, server));
            }
        });
    }

    /// <param name="isCut">Gets the names of the sender and the receiver of some bytes.</param>
    public void Cut(Func<string?, string?, bool> isCut) => _isCut = isCut;

    public void Heal() => _isCut = (_, _) => false;

    public void Dispose()
    {
        Heal();
        _sockets.Keys.ToList().ForEach(Close);
    }

    /// <summary>A busy thread pool would delay the silos' probes, and get one evicted for a fault of the test.</summary>
    private static Thread OnOwnThread(Action work)
    {
        var thread = new Thread(() => UntilClosed(work)) { IsBackground = true };
        thread.Start();
        return thread;
    }

    private static void UntilClosed(Action work)
    {
        try
        {
            work();
        }
        catch (Exception error) when (error is SocketException or ObjectDisposedException)
        {
            // A server has gone, or the test has ended.
        }
    }

    private void Connect(Socket inbound, IPEndPoint target, string server)
    {
        var outbound = NewSocket();
        UntilClosed(() =>
        {
            var caller = callerOf(((IPEndPoint)inbound.RemoteEndPoint!).Port, ((IPEndPoint)inbound.LocalEndPoint!).Port);
            WaitWhileCut(caller, server);
            WaitWhileCut(server, caller);
            inbound.NoDelay = true;
            outbound.Connect(target);
            var answers = OnOwnThread(() => Pump(outbound, inbound, server, caller));
            UntilClosed(() => Pump(inbound, outbound, caller, server));
            answers.Join();
        });
        Close(inbound);
        Close(outbound);
    }

    private void Pump(Socket from, Socket to, string? sender, string? receiver)
    {
        var buffer = new byte[65_536];
        var unacknowledged = 0;
        UntilClosed(() =>
        {
            for (var count = from.Receive(buffer); count > 0; count = from.Receive(buffer))
            {
                WaitWhileCut(sender, receiver);
                unacknowledged = _isCut(receiver, sender) ? unacknowledged + 1 : 0;
                if (unacknowledged > Window)
                {
                    WaitWhileCut(receiver, sender);
                }

                to.Send(buffer.AsSpan(0, count));
            }
        });
        WaitWhileCut(sender, receiver);
        to.Shutdown(SocketShutdown.Both);
    }

    private void WaitWhileCut(string? sender, string? receiver)
    {
        while (_isCut(sender, receiver))
        {
            Thread.Sleep(50);
        }
    }

    private Socket NewSocket()
    {
        var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        _sockets[socket] = true;
        return socket;
    }

    private void Close(Socket socket)
    {
        _sockets.TryRemove(socket, out _);
        socket.Dispose();
    }
}
