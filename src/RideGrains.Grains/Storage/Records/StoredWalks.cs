using RideGrains.Core.Travel;
using RideGrains.Dispatch.Service;

namespace RideGrains.Grains.Storage.Records;

internal sealed record StoredWalks(StoredWalk Pickup, StoredWalk Dropoff)
{
    public static StoredWalks Of(Walks walks) => new(StoredWalk.Of(walks.Pickup), StoredWalk.Of(walks.Dropoff));

    public Walks ToModel() => new(Pickup.ToModel(), Dropoff.ToModel());
}

internal sealed record StoredWalk(string Stop, string Name, double Lat, double Lon, bool TakesWheelchairs, double Metres)
{
    public static StoredWalk Of(Walk walk) =>
        new(walk.Stop.Id, walk.Stop.Name, walk.Stop.Point.Lat, walk.Stop.Point.Lon, walk.Stop.TakesWheelchairs, walk.Metres);

    public Walk ToModel() =>
        new(new FixedStop(Stop, Name, new GeoPoint(Lat, Lon)) { TakesWheelchairs = TakesWheelchairs }, Metres);
}
