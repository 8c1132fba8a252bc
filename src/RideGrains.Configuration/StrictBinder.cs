using System.Collections;
using System.Reflection;
using Microsoft.Extensions.Configuration;
using RideGrains.Core;

namespace RideGrains.Configuration;

/// <summary>
/// Copies one layer onto an object. The framework's binder cannot stand in: it appends a list to the default one, takes any
/// number for an enum, refuses released spellings (<c>none</c>, <c>per-detour</c>, <c>10,20</c>), and its errors name neither
/// the file or flag at fault nor the values allowed.
/// </summary>
/// <param name="describe">See <see cref="SettingLayer.Describe"/>.</param>
/// <param name="root">The type among whose settings a misplaced name is looked for.</param>
internal sealed class StrictBinder(Func<string, string> describe, Type root)
{
    /// <param name="skip">Child sections that belong to other types.</param>
    public void Fill(object target, IConfigurationSection section, params string[] skip)
    {
        RefuseValue(section);
        var properties = PropertiesOf(target.GetType());
        foreach (var child in section.GetChildren().Where(child => !skip.Any(name => SameName(child.Key, name))))
        {
            var property = Array.Find(properties, candidate => SameName(candidate.Name, child.Key));
            if (property is null)
            {
                throw Unknown(child, target.GetType());
            }

            var value = Read(property.PropertyType, property, child, property.GetValue(target));
            if (property.CanWrite)
            {
                property.SetValue(target, value);
            }
        }
    }

    /// <summary>The path of every setting below a type.</summary>
    public static IEnumerable<string> Names(Type section) => PropertiesOf(section).SelectMany(NamesOf);

    private static IEnumerable<string> NamesOf(PropertyInfo property)
    {
        var type = property.PropertyType;
        var isSection = !SettingFormat.IsSingleValue(type) && !type.IsAssignableTo(typeof(IEnumerable));
        return isSection ? Names(type).Select(name => $"{property.Name}:{name}") : [property.Name];
    }

    private static PropertyInfo[] PropertiesOf(Type type) => type.GetProperties(BindingFlags.Public | BindingFlags.Instance);

    private object? Read(Type type, PropertyInfo property, IConfigurationSection section, object? current)
    {
        if (SettingFormat.IsSingleValue(type))
        {
            return ReadSingleValue(type, property, section);
        }

        if (current is IDictionary byName)
        {
            RefuseValue(section);
            foreach (var child in section.GetChildren())
            {
                byName[child.Key] = Read(type.GenericTypeArguments[1], property, child, byName[child.Key]);
            }

            return byName;
        }

        if (type.IsArray)
        {
            return ReadArray(type.GetElementType()!, property, section);
        }

        var target = current ?? Activator.CreateInstance(type)!;
        Fill(target, section);
        return target;
    }

    private object? ReadSingleValue(Type type, PropertyInfo property, IConfigurationSection section)
    {
        if (section.GetChildren().Any())
        {
            throw new BadInputException($"{describe(section.Path)} takes a single value.");
        }

        return SettingValue.Parse(type, property, section.Value, describe(section.Path));
    }

    // A file gives a list as children; a flag or a variable gives it as one value with commas.
    private Array ReadArray(Type elementType, PropertyInfo property, IConfigurationSection section)
    {
        var values = string.IsNullOrEmpty(section.Value)
            ? section.GetChildren().Select(child => ReadSingleValue(elementType, property, child))
            : section.Value.Split(',').Select(text => SettingValue.Parse(elementType, property, text, describe(section.Path)));

        var items = values.ToArray();
        var array = Array.CreateInstance(elementType, items.Length);
        Array.Copy(items, array, items.Length);
        return array;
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
        var siblings = PropertiesOf(parent).Select(property => property.Name);
        var hint = similar is null ? $"Known here: {string.Join(", ", siblings)}." : $"Did you mean {similar}?";
        return new BadInputException($"Unknown setting {describe(section.Path)}. {hint}");
    }

    private static bool SameName(string name, string other) => name.Equals(other, StringComparison.OrdinalIgnoreCase);
}
