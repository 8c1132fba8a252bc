using System.Collections;
using Microsoft.Extensions.Configuration;
using RideGrains.Core;

namespace RideGrains.Configuration;

/// <summary>Every source of settings, weakest first: the command's base, preset, file, environment, flags.</summary>
public sealed class SettingLayers
{
    /// <summary>The section whose type the gateway owns.</summary>
    public const string GatewaySection = "Gateway";

    private readonly List<SettingLayer> _layers;

    public SettingLayers(
        SettingsBase start,
        string? preset,
        string? file,
        IDictionary environment,
        IEnumerable<SettingLayer> flags
    )
    {
        _layers =
        [
            .. LayersOf(start),
            .. preset is null ? [] : new[] { Preset(preset) },
            .. file is null ? [] : new[] { SettingLayer.FromFile(file) },
            SettingLayer.FromEnvironment(environment),
            .. flags,
        ];
    }

    /// <exception cref="BadInputException">A setting is unknown or out of range.</exception>
    public Settings Bind() => Bind(new Settings(), SettingLayer.Section, GatewaySection);

    /// <inheritdoc cref="Bind()"/>
    public T BindGateway<T>(T options)
        where T : class => Bind(options, $"{SettingLayer.Section}:{GatewaySection}", skip: null);

    /// <summary>All layers as one, for the parts of a host that read their own section.</summary>
    public IConfiguration Merged() =>
        _layers
            .Aggregate<SettingLayer, IConfigurationBuilder>(new ConfigurationBuilder(), (merged, layer) =>
                merged.AddConfiguration(layer.Values)
            )
            .Build();

    // Layer by layer, so that an error names its source and a list replaces the one before.
    private T Bind<T>(T target, string path, string? skip)
        where T : class
    {
        foreach (var layer in _layers)
        {
            new StrictBinder(layer.Describe, typeof(T)).Fill(target, layer.Values.GetSection(path), skip);
        }

        return target;
    }

    private static SettingLayer Preset(string name) =>
        name == "paper"
            ? SettingLayer.Shipped(name)
            : throw new BadInputException($"Unknown preset '{name}'. The only preset is 'paper'.");

    private static SettingLayer[] LayersOf(SettingsBase start) =>
        start switch
        {
            SettingsBase.Local => [SettingLayer.Shipped("local")],
            SettingsBase.Cluster => [SettingLayer.Shipped("cluster")],
            SettingsBase.Batch => [Lifted("MaxWaitSeconds"), Lifted("MaxDetour"), Lifted("SirGamma")],
            _ => [],
        };

    private static SettingLayer Lifted(string limit) => SettingLayer.Of($"Matching:{limit}", SettingValue.None, limit);
}
