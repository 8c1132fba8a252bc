using Orleans.Serialization.Cloning;
using RideGrains.Dispatch;

namespace RideGrains.Grains.Hosting;

/// <summary>
/// Core knows nothing of Orleans, so its records cross between silos as JSON. They are immutable, so within a silo they are passed
/// as they are, without a copy.
/// </summary>
internal sealed class SharedRecords : IGeneralizedCopier
{
    public static bool Includes(Type type) =>
        (type.Assembly == typeof(City).Assembly || type.Assembly == typeof(Core.Matching.Rider).Assembly)
            && !type.IsArray
            && !typeof(Exception).IsAssignableFrom(type)
        || type == typeof(Policy.ZoneReport);

    public bool IsSupportedType(Type type) => Includes(type);

    public object? DeepCopy(object? input, CopyContext context) => input;
}
