using RideGrains.Dispatch.Cabs;

namespace RideGrains.Grains.Storage.Records;

internal sealed record StoredSizedCab(string Cab, int Seats, int Wheelchairs);

internal sealed record StoredFleet(StoredSizedCab[]? Cabs)
{
    public static StoredFleet Of(FleetSizes fleet) =>
        new(fleet.Cabs.ToStored(cab => new StoredSizedCab(cab.Cab, cab.Size.Seats, cab.Size.Wheelchairs)));

    public FleetSizes ToModel() => new(Cabs.ToModels(cab => new SizedCab(cab.Cab, new CabSize(cab.Seats, cab.Wheelchairs))));
}
