namespace RideGrains.Contracts;

/// <summary>One zone, keyed by its id.</summary>
[Alias("ridegrains.zone")]
public interface IZoneGrain : IGrainWithStringKey
{
    [Alias("get")]
    Task<ZoneView> Get();
}
