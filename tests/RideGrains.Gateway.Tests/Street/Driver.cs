using RideGrains.Contracts;
using static RideGrains.Gateway.Tests.Street.Road;

namespace RideGrains.Gateway.Tests.Street;

/// <summary>A driver's app. While it has a signal, it reports its position before each round.</summary>
internal sealed class Driver(Shift shift, string id, double startMetres)
{
    private double _fromMetres = startMetres;
    private double _toMetres = startMetres;
    private DateTimeOffset _leftAt = shift.Now;

    public bool HasSignal { get; set; } = true;

    /// <summary>Where the cab really is.</summary>
    public double Metres
    {
        get
        {
            var reach = MetresPerSecond * (shift.Now - _leftAt).TotalSeconds;
            return _fromMetres + Math.Clamp(_toMetres - _fromMetres, -reach, reach);
        }
    }

    /// <summary>Lets the time pass that the drive takes.</summary>
    public Task DriveTo(double metres)
    {
        _fromMetres = Metres;
        _toMetres = metres;
        _leftAt = shift.Now;
        return shift.Wait(Math.Abs(metres - _fromMetres) / MetresPerSecond);
    }

    public Task<CabView> View() => shift.Send($"GET /v1/cabs/{id}").Ok<CabView>();

    public Task<Reply> Put(object report) => shift.Send($"PUT /v1/cabs/{id}", report);

    public Task<Reply> Post(string action, object? body = null) => shift.Send($"POST /v1/cabs/{id}/{action}", body);

    /// <summary>Signs on, and says where the cab is or claims to be.</summary>
    public Task<CabView> Report(double? metres = null) => Put(new { position = At(metres ?? Metres) }).Ok<CabView>();

    public Task<CabView> SendPositions(params (double Metres, DateTimeOffset At)[] points)
    {
        var positions = points.Select(point => new { position = At(point.Metres), at = point.At });
        return Post("positions", new { positions }).Ok<CabView>();
    }

    public Task<CabView> SignOff() => Put(new { onDuty = false }).Ok<CabView>();

    public Task<Reply> Confirm(string ride, string type, DateTimeOffset? at = null, double? metres = null) =>
        Post(
            "stops",
            new
            {
                ride,
                type,
                at,
                position = metres is null ? null : At(metres.Value),
            }
        );

    public Task<CabView> PickUp(string ride, DateTimeOffset? at = null) => Confirm(ride, "pickup", at).Ok<CabView>();

    public Task<CabView> DropOff(string ride, DateTimeOffset? at = null, double? metres = null) =>
        Confirm(ride, "dropoff", at, metres).Ok<CabView>();

    /// <summary>Makes every stop of the list, on time.</summary>
    public async Task Finish()
    {
        while (await View() is { Stops: [var next, ..] })
        {
            await DriveTo(MetresOf(next.Position));
            await (next.Type == StopType.Pickup ? PickUp(next.Ride) : DropOff(next.Ride));
        }
    }
}
