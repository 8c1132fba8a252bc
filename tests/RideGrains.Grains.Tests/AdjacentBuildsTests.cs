using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;
using RideGrains.Grains.Cabs;
using RideGrains.Grains.Hosting;
using RideGrains.Grains.Storage;
using RideGrains.Grains.Storage.Records;

namespace RideGrains.Grains.Tests;

/// <summary>A silo of the last release must understand this build's silos and records, and they must understand it.</summary>
public class AdjacentBuildsTests
{
    private static readonly Assembly GrainsAssembly = typeof(MessageJson).Assembly;

    [Fact]
    public void All_that_the_last_releases_silos_send_and_store_is_still_known() =>
        Released.AssertStillOffered("silos.txt", [$"format {Migrations.CurrentVersion}", .. Calls(), .. Fields()]);

    [Fact]
    public async Task A_message_is_read_though_a_later_build_has_added_a_field_to_every_object_in_it()
    {
        await using var test = await TestCity.Start(Town.City.With(rules => rules with { HoldSeconds = 0 }));
        await test.Book("a", Town.At(100), Town.At(5000));
        await test.Rounds();
        var plan = (await test.Grains.GetGrain<IInternalCabGrain>((await test.View("a")).Cab!).PresentPlan())!;
        var sent = JsonSerializer.SerializeToNode(plan, MessageJson.Options)!;
        var expected = sent.ToJsonString();

        AddFields(sent);
        var received = sent.Deserialize(plan.GetType(), MessageJson.Options);

        Assert.NotEmpty(plan.Passengers);
        Assert.Equal(expected, JsonSerializer.SerializeToNode(received, MessageJson.Options)!.ToJsonString());
    }

    private static void AddFields(JsonNode? node)
    {
        if (node is JsonObject fields)
        {
            fields.Select(field => field.Value).ToList().ForEach(AddFields);
            fields["addedLater"] = new JsonArray(1, "two");
        }
        else if (node is JsonArray items)
        {
            items.ToList().ForEach(AddFields);
        }
    }

    private static IEnumerable<MethodInfo> GrainMethods() =>
        GrainsAssembly
            .GetTypes()
            .Where(type => type.IsInterface && type.IsAssignableTo(typeof(IAddressable)))
            .SelectMany(type => type.GetMethods());

    private static IEnumerable<string> Calls() =>
        GrainMethods()
            .Select(method =>
            {
                var parameters = string.Join(", ", method.GetParameters().Select(parameter => NameOf(parameter.ParameterType)));
                return $"call {AliasOf(method.DeclaringType!)}.{AliasOf(method)}({parameters}) {NameOf(method.ReturnType)}";
            });

    /// <summary>Of every stored twin, and of every type that a call between silos can hold.</summary>
    private static IEnumerable<string> Fields()
    {
        var twins = GrainsAssembly
            .GetTypes()
            .Where(type => type.Namespace == typeof(StoredRide).Namespace && type.GetMethod("<Clone>$") is not null);
        var sent = GrainMethods()
            .SelectMany(method => method.GetParameters().Select(parameter => parameter.ParameterType).Append(method.ReturnType));
        var pending = new Stack<Type>(twins.Concat(sent).SelectMany(Parts));
        HashSet<Type> seen = [];
        while (pending.TryPop(out var type))
        {
            var isOurs = type.Assembly == GrainsAssembly || MessageJson.Covers(type);
            foreach (var (name, held) in isOurs && seen.Add(type) ? MembersOf(type) : [])
            {
                // Orleans sends the full name of a type of the model with it.
                yield return $"field {(MessageJson.Covers(type) ? type.FullName : type.Name)}.{name} {NameOf(held)}";
                Parts(held).ToList().ForEach(pending.Push);
            }
        }
    }

    private static IEnumerable<(string Name, Type Held)> MembersOf(Type type)
    {
        if (type.IsEnum)
        {
            return Enum.GetNames(type).Select(name => (name, type));
        }

        var properties = JsonSerializerOptions.Default.GetTypeInfo(type).Properties;
        return properties.Where(IsRead).Select(property => (property.Name, property.PropertyType));

        static bool IsRead(JsonPropertyInfo property) => property.Set is not null || property.AssociatedParameter is not null;
    }

    private static IEnumerable<Type> Parts(Type type) =>
        type.IsArray ? Parts(type.GetElementType()!) : type.GetGenericArguments().SelectMany(Parts).Append(type);

    private static string AliasOf(MemberInfo member) => member.GetCustomAttribute<AliasAttribute>()?.Alias ?? member.Name;

    private static string NameOf(Type type) =>
        type.IsGenericType
            ? $"{type.Name.Split('`')[0]}<{string.Join(", ", type.GetGenericArguments().Select(NameOf))}>"
            : type.Name;
}
