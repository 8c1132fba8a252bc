using System.ComponentModel.DataAnnotations;
using RideGrains.Core.Matching;
using RideGrains.Dispatch.Cabs;

namespace RideGrains.Configuration;

/// <summary>Who may share a cab. The limits here are the live ones; <see cref="SettingsProfile.Batch"/> lifts them.</summary>
public sealed class MatchingSettings
{
    /// <summary>Null for the command's own default.</summary>
    public string? Method { get; set; }

    [Range(1, CabSize.MaxSeats)]
    public int Capacity { get; set; } = new RideRules().Capacity;

    [Range(0.0, 86_400)]
    public double? MaxWaitSeconds { get; set; } = 300;

    [Range(0.0, 1000)]
    public double? MaxDetour { get; set; } = 0.5;

    [Range(0.0, 1000)]
    public double? SirGamma { get; set; } = 0;

    public SirReading SirReading { get; set; }

    [Range(0.0, 1e6)]
    public double DetourSensitivity { get; set; } = new RideRules().DetourSensitivity;
}
