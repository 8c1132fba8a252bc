using System.CommandLine;
using RideGrains.Configuration;

namespace RideGrains.Cli.CommandLine;

/// <summary>A flag that stands for a setting, so that both are parsed and checked by the same code.</summary>
internal interface ISettingFlag
{
    /// <summary>Null when the flag was not given.</summary>
    SettingLayer? LayerFrom(ParseResult parsed);
}

/// <summary>A flag that takes the setting's value.</summary>
internal sealed class SettingFlag : Option<string>, ISettingFlag
{
    public SettingFlag(string name, string valueName, string key, string description)
        : base(name)
    {
        HelpName = valueName;
        Description = description;
        Key = key;
    }

    /// <summary>The setting's path.</summary>
    public string Key { get; }

    public SettingLayer? LayerFrom(ParseResult parsed) =>
        parsed.GetValue(this) is { } text ? SettingLayer.Of(Key, text, Name) : null;
}

/// <summary>A flag without a value that turns a setting on or off.</summary>
internal sealed class SettingSwitch : Option<bool>, ISettingFlag
{
    private readonly SettingLayer _layer;

    public SettingSwitch(string name, string key, bool value, string description)
        : base(name)
    {
        Description = description;
        _layer = SettingLayer.Of(key, value.ToString(), name);
    }

    public SettingLayer? LayerFrom(ParseResult parsed) => parsed.GetValue(this) ? _layer : null;
}
