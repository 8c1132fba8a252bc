namespace RideGrains.Cli.Tests.Hosting;

/// <summary>Tests that start real servers run one at a time, so that they do not starve each other's probes.</summary>
[CollectionDefinition(DisableParallelization = true)]
public sealed class Processes;
