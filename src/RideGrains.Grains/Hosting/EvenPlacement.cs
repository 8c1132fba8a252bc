using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;
using Orleans.Placement;
using Orleans.Runtime.Placement;

namespace RideGrains.Grains.Hosting;

[GenerateSerializer, Immutable, Alias("even-placement")]
internal sealed class EvenPlacement : PlacementStrategy;

[AttributeUsage(AttributeTargets.Class)]
internal sealed class EvenPlacementAttribute() : PlacementAttribute(new EvenPlacement());

/// <summary>
/// Deals zones out to silos like cards, by their row and column, so the busy zones of a city centre end up on different silos.
/// Orleans' default placement goes by load, and piles up zones that start together.
/// </summary>
internal sealed class EvenPlacementDirector : IPlacementDirector
{
    public Task<SiloAddress> OnAddActivation(PlacementStrategy strategy, PlacementTarget target, IPlacementContext context)
    {
        SiloAddress[] silos = [.. context.GetCompatibleSilos(target).Order()];
        return Task.FromResult(silos[SiloFor(target.GrainIdentity.Key.ToString(), silos.Length)]);
    }

    /// <summary>Ids made of numbers, as grid cells and most polygon files have, count up; others are hashed.</summary>
    public static int SiloFor(string zone, int silos)
    {
        var turn = zone.Split('_')
            .Sum(part =>
                int.TryParse(part, out var number)
                    ? number
                    : (long)BinaryPrimitives.ReadInt32LittleEndian(SHA256.HashData(Encoding.UTF8.GetBytes(part)))
            );
        return (int)((turn % silos + silos) % silos);
    }
}
