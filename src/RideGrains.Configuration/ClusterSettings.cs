using System.ComponentModel.DataAnnotations;

namespace RideGrains.Configuration;

/// <summary>How silos and gateways find, watch and trust each other.</summary>
public sealed class ClusterSettings
{
    /// <summary><c>HOST:PORT</c>, optionally followed by StackExchange.Redis options.</summary>
    public string? Redis { get; set; }

    public string? RedisPassword { get; set; }

    /// <summary>The Npgsql connection string of the ledger's database, which is also the store if there is no Redis.</summary>
    public string? Postgres { get; set; }

    /// <summary>The room that the database may fill, which PostgreSQL cannot tell. It only sets a metric and a warning.</summary>
    [Range(0.001, 1_000_000)]
    public double? PostgresGigabytes { get; set; }

    /// <summary>How long a starting process waits for the store, and then for the silos.</summary>
    [Range(1, 3600)]
    public int StartSeconds { get; set; } = 60;

    /// <summary>A silo that is silent for three times as long is evicted.</summary>
    [Range(0.5, 60)]
    public double ProbeSeconds { get; set; } = 1.2;

    /// <summary>How long a grain call may take.</summary>
    [Range(1.0, 300)]
    public double CallSeconds { get; set; } = 5;

    /// <summary>Paths of PEM files. All three turn on mutual TLS.</summary>
    public string? TlsCertificate { get; set; }

    public string? TlsKey { get; set; }

    public string? TlsAuthority { get; set; }
}
