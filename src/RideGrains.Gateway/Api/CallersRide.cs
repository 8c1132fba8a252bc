using RideGrains.Contracts;
using RideGrains.Gateway.Access;
using RideGrains.Gateway.Http;

namespace RideGrains.Gateway.Api;

/// <summary>A ride as far as the caller's key may reach it, and with its rider's link.</summary>
internal sealed class CallersRide
{
    private readonly IRideGrain _anyRide;
    private readonly IOwnedRideGrain _ownedRide;
    private readonly RiderLinks _links;

    /// <summary>Null for a key that may see every ride.</summary>
    private readonly Guid? _owner;

    private CallersRide(HttpContext context, string id)
    {
        var grains = context.RequestServices.GetRequiredService<IGrainFactory>();
        var caller = Caller.Of(context);
        _anyRide = grains.GetGrain<IRideGrain>(id);
        _ownedRide = grains.GetGrain<IOwnedRideGrain>(id);
        _links = context.RequestServices.GetRequiredService<RiderLinks>();
        _owner = caller.Role == Role.Booking ? caller.StoredKeyId : null;
    }

    /// <summary>Ends the request with 503 while no link can be signed.</summary>
    public static async ValueTask<CallersRide> Of(HttpContext context, string id)
    {
        var canSign = await context.RequestServices.GetRequiredService<KeyReader>().HasRead();
        return canSign ? new CallersRide(context, id) : throw new ProblemException(KeyReader.NotReadYet);
    }

    public async Task<Result<RideView>> Book(RideRequest request) =>
        WithLink(await (_owner is { } owner ? _ownedRide.BookAs(owner, request) : _anyRide.Book(request)));

    public async Task<Result<RideView>> Cancel() =>
        WithLink(await (_owner is { } owner ? _ownedRide.CancelAs(owner) : _anyRide.Cancel()));

    public async Task<RideView?> Get()
    {
        var ride = await (_owner is { } owner ? _ownedRide.GetAs(owner) : _anyRide.Get());
        return ride is null ? null : _links.WithLink(ride);
    }

    private Result<RideView> WithLink(Result<RideView> result) =>
        result.Value is { } ride ? result with { Value = _links.WithLink(ride) } : result;
}
