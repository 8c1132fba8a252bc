using System.ComponentModel.DataAnnotations;
using System.Net;
using RideGrains.Grains;

namespace RideGrains.Configuration;

/// <summary>What may differ between the processes of one cluster.</summary>
public sealed class HostSettings
{
    private static readonly GrainSettings Defaults = new();

    /// <summary>HTTP addresses, separated by semicolons.</summary>
    public string Urls { get; set; } = "http://127.0.0.1:8080";

    public string DataDir { get; set; } = "ridegrains-data";

    /// <summary>Where a silo listens, and what it tells the others.</summary>
    public IPAddress Address { get; set; } = IPAddress.Loopback;

    /// <summary>Where a cluster's silo listens instead, when <see cref="Address"/> forwards its two ports to it.</summary>
    public IPAddress? ListenAddress { get; set; }

    [Range(1, IPEndPoint.MaxPort)]
    public int SiloPort { get; set; } = 11111;

    [Range(1, IPEndPoint.MaxPort)]
    public int GatewayPort { get; set; } = 30000;

    [Range(0.0, 87_600)]
    public double RetentionHours { get; set; } = Defaults.Retention.TotalHours;

    [Range(1, 1_000_000)]
    public int MaxWaitingPerZone { get; set; } = Defaults.MaxWaitingPerZone;

    /// <summary>The base address of an OTLP/HTTP collector; null sends nothing anywhere.</summary>
    public string? OtlpEndpoint { get; set; }

    /// <summary>The share of traces that go to the collector.</summary>
    [Range(0.0, 1)]
    public double TraceShare { get; set; } = 0.1;
}
