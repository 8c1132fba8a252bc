using System.Collections;
using System.Reflection;
using Microsoft.Extensions.Configuration;
using RideGrains.Core;

namespace RideGrains.Configuration;

/// <summary>
/// Copies one layer onto an object. Unlike the framework's binder it reads <c>none</c>, replaces lists instead of merging
/// them by index, and says where a bad value came from.
/// </summary>
internal sealed class StrictBinder(Func<string, string> describe, Type root)
{
    public void Fill(object target, IConfigurationSection section, string? skip = null)
    {
        RefuseValue(section);
        foreach (var child in section.GetChildren().Where(child => !Same(child.Key, skip)))
        {
            var property = target
                .GetType()
                .GetProperties(BindingFlags.Public | BindingFlags.Instance)
                .FirstOrDefault(candidate => Same(candidate.Name, child.Key))
                ?? throw Unknown(child, target.GetType());
            var value = Read(property.PropertyType, property, child, property.GetValue(target));
            if (property.CanWrite)
            {
                property.SetValue(target, value);
            }
        }
    }

    /// <summary>The path of every setting below a type.</summary>
    public static IEnumerable<string> Names(Type section) =>
        section
            .GetProperties(BindingFlags.Public | BindingFlags.Instance)
            .SelectMany(property =>
                SettingValue.Reads(property.PropertyType) || property.PropertyType.IsAssignableTo(typeof(IEnumerable))
                    ? [property.Name]
                    : Names(property.PropertyType).Select(name => $"{property.Name}:{name}")
            );

    private object? Read(Type type, PropertyInfo property, IConfigurationSection section, object? present)
    {
        if (SettingValue.Reads(type))
        {
            return section.GetChildren().Any()
                ? throw new BadInputException($"{describe(section.Path)} takes a single value.")
                : SettingValue.Parse(type, property, section.Value, describe(section.Path));
        }

        if (present is IDictionary named)
        {
            RefuseValue(section);
            foreach (var child in section.GetChildren())
            {
                named[child.Key] = Read(type.GenericTypeArguments[1], property, child, named[child.Key]);
            }

            return named;
        }

        if (type.IsAssignableTo(typeof(IEnumerable)))
        {
            return ReadList(type, property, section);
        }

        var target = present ?? Activator.CreateInstance(type)!;
        Fill(target, section);
        return target;
    }

    // A flag or a variable gives a list as one value with commas.
    private object ReadList(Type type, PropertyInfo property, IConfigurationSection section)
    {
        var element = type.GetElementType() ?? type.GenericTypeArguments[0];
        var items =
            string.IsNullOrEmpty(section.Value)
                ? section.GetChildren().Select(child => Read(element, property, child, null)).ToArray()
            : SettingValue.Reads(element)
                ?
                [
                    .. section
                        .Value.Split(',')
                        .Select(text => SettingValue.Parse(element, property, text, describe(section.Path))),
                ]
            : throw new BadInputException($"{describe(section.Path)} takes a list of sections.");
        var array = Array.CreateInstance(element, items.Length);
        Array.Copy(items, array, items.Length);
        return type.IsInstanceOfType(array) ? array : Activator.CreateInstance(typeof(List<>).MakeGenericType(element), array)!;
    }

    private void RefuseValue(IConfigurationSection section)
    {
        if (!string.IsNullOrEmpty(section.Value))
        {
            throw new BadInputException($"{describe(section.Path)} is a section and takes no value of its own.");
        }
    }

    private BadInputException Unknown(IConfigurationSection section, Type parent)
    {
        var similar = Names(root)
            .FirstOrDefault(name => name.Split(':')[^1].StartsWith(section.Key, StringComparison.OrdinalIgnoreCase));
        var hint = similar is null
            ? $"Known here: {string.Join(", ", Names(parent).Select(name => name.Split(':')[0]).Distinct())}."
            : $"Did you mean {similar}?";
        return new BadInputException($"Unknown setting {describe(section.Path)}. {hint}");
    }

    private static bool Same(string name, string? other) => name.Equals(other, StringComparison.OrdinalIgnoreCase);
}
