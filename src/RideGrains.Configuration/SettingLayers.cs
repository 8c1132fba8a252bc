using System.Collections;
using Microsoft.Extensions.Configuration;
using RideGrains.Core;

namespace RideGrains.Configuration;

/// <summary>Every source of settings, weakest first: the command's profile, preset, file, environment, flags.</summary>
public sealed class SettingLayers
{
    /// <summary>The two sections whose types the gateway owns.</summary>
    private const string GatewaySection = "Gateway";
    private const string GofsSection = "Gofs";

    private readonly List<SettingLayer> _layers = [];

    public SettingLayers(
        SettingsProfile profile,
        string? preset,
        string? file,
        IDictionary environment,
        IEnumerable<SettingLayer> flags
    )
    {
        _layers.AddRange(LayersOf(profile));
        if (preset is not null)
        {
            _layers.Add(Preset(preset));
        }

        if (file is not null)
        {
            _layers.Add(SettingLayer.FromFile(file));
        }

        _layers.Add(SettingLayer.FromEnvironment(environment));
        _layers.AddRange(flags);
    }

    private SettingLayers(IEnumerable<SettingLayer> layers) => _layers.AddRange(layers);

    /// <summary>These layers below one more.</summary>
    public SettingLayers With(SettingLayer strongest) => new([.. _layers, strongest]);

    /// <exception cref="BadInputException">A setting is unknown or out of range.</exception>
    public Settings Bind()
    {
        var settings = Bind(new Settings(), SettingLayer.Section, GatewaySection, GofsSection);
        settings.Prices.Validate();
        return settings;
    }

    /// <inheritdoc cref="Bind()"/>
    public T BindGateway<T>(T options)
        where T : class => Bind(options, $"{SettingLayer.Section}:{GatewaySection}");

    /// <inheritdoc cref="Bind()"/>
    public T BindGofs<T>(T options)
        where T : class => Bind(options, $"{SettingLayer.Section}:{GofsSection}");

    /// <summary>All layers as one, for the parts of a host that read their own section.</summary>
    public IConfiguration Merged()
    {
        var merged = new ConfigurationBuilder();
        _layers.ForEach(layer => merged.AddConfiguration(layer.Values));
        return merged.Build();
    }

    // Layer by layer, so that an error names its source and a list replaces the one before.
    private T Bind<T>(T target, string path, params string[] skip)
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

    private static SettingLayer[] LayersOf(SettingsProfile profile) =>
        profile switch
        {
            SettingsProfile.Local => [SettingLayer.Shipped("local")],
            SettingsProfile.Cluster => [SettingLayer.Shipped("cluster")],
            SettingsProfile.Batch => [NoLimit("MaxWaitSeconds"), NoLimit("MaxDetour"), NoLimit("SirGamma")],
            _ => [],
        };

    private static SettingLayer NoLimit(string limit) => SettingLayer.Of($"Matching:{limit}", SettingValue.None, limit);
}
