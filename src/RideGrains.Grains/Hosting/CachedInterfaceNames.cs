using System.Collections.Concurrent;
using Microsoft.Extensions.DependencyInjection;
using Orleans.Metadata;
using Orleans.Serialization.TypeSystem;

namespace RideGrains.Grains.Hosting;

/// <summary>
/// Remembers Orleans' name for each grain interface. Orleans works it out by reflection for every reference to a grain, which
/// costs about as much as the call itself.
/// </summary>
internal sealed class CachedInterfaceNames(IServiceProvider services) : IGrainInterfaceTypeProvider
{
    private readonly ConcurrentDictionary<Type, GrainInterfaceType> _names = [];

    private readonly GrainInterfaceTypeResolver _resolver = new(
        [new AttributeGrainInterfaceTypeProvider(services)],
        services.GetRequiredService<TypeConverter>()
    );

    /// <summary>Orleans takes the answer of the first provider that has one.</summary>
    public static void AddFirst(IServiceCollection services) =>
        services.Insert(0, ServiceDescriptor.Singleton<IGrainInterfaceTypeProvider, CachedInterfaceNames>());

    public bool TryGetGrainInterfaceType(Type type, out GrainInterfaceType grainInterfaceType)
    {
        if (type.IsGenericType)
        {
            grainInterfaceType = default;
            return false;
        }

        grainInterfaceType = _names.GetOrAdd(type, static (type, resolver) => resolver.GetGrainInterfaceType(type), _resolver);
        return true;
    }
}
