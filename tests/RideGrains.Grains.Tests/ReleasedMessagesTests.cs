using System.Reflection;
using RideGrains.Contracts;

namespace RideGrains.Grains.Tests;

/// <summary>
/// An Orleans client knows types and methods by their aliases and fields by their numbers, so changing one breaks released
/// clients although their code still compiles. The values of enums are in the package's <c>PublicAPI.Shipped.txt</c>.
/// </summary>
public class ReleasedMessagesTests
{
    [Fact]
    public void Every_released_alias_and_field_number_is_unchanged()
    {
        var types = typeof(IRideGrain).Assembly.GetExportedTypes();

        Released.AssertStillOffered("orleans.txt", types.SelectMany(WireNames));
    }

    private static IEnumerable<string> WireNames(Type type)
    {
        foreach (var alias in type.GetCustomAttributes<AliasAttribute>())
        {
            yield return $"{type.Name} alias {alias.Alias}";
        }

        foreach (var member in type.GetMembers())
        {
            foreach (var alias in member.GetCustomAttributes<AliasAttribute>())
            {
                yield return $"{type.Name}.{member.Name} alias {alias.Alias}";
            }

            if (member.GetCustomAttribute<IdAttribute>() is { } number)
            {
                yield return $"{type.Name}.{member.Name} id {number.Id}";
            }
        }
    }
}
