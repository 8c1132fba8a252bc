using RideGrains.Dispatch.Cabs;

namespace RideGrains.Grains.Storage.Records;

internal sealed record StoredListedCab(string Cab, int Seats, int Wheelchairs, DateTimeOffset? ShiftEndsAt)
{
    public static StoredListedCab Of(ListedCab cab) => new(cab.Id, cab.Size.Seats, cab.Size.Wheelchairs, cab.ShiftEndsAt);

    public ListedCab ToModel() => new(Cab, new CabSize(Seats, Wheelchairs), ShiftEndsAt);
}

internal sealed record StoredFleet(StoredListedCab[]? Cabs)
{
    public static StoredFleet Of(FleetList fleet) => new(fleet.Cabs.ToStored(StoredListedCab.Of));

    public FleetList ToModel() => FleetList.Of(Cabs.ToModels(cab => cab.ToModel()));
}
