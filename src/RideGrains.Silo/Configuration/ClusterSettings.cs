namespace RideGrains.Silo.Configuration;

/// <summary>How silos and gateways find and trust each other.</summary>
internal sealed class ClusterSettings
{
    /// <summary><c>HOST:PORT</c>, optionally followed by StackExchange.Redis options.</summary>
    public string? Redis { get; set; }
}
