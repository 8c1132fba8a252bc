namespace RideGrains.Configuration;

/// <summary>What a command starts from, before anything that the user sets.</summary>
public enum SettingsProfile
{
    /// <summary>The built-in defaults, which are those of live dispatch.</summary>
    Live,

    /// <summary>No wait, detour or SIR limit.</summary>
    Batch,

    /// <summary><c>silo-config/local.json</c>.</summary>
    Local,

    /// <summary><c>silo-config/cluster.json</c>.</summary>
    Cluster,
}
