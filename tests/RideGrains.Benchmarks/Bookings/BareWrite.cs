using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Orleans.Storage;
using RideGrains.Cli.CommandLine;
using RideGrains.Cli.Hosting;
using RideGrains.Configuration;
using RideGrains.Contracts;
using RideGrains.Gateway.Api;
using RideGrains.Gateway.Http;
using RideGrains.Grains.Storage;

namespace RideGrains.Benchmarks.Bookings;

[Alias("benchmark.bare")]
internal interface IBareGrain : IGrainWithStringKey
{
    [Alias("write")]
    Task Write(RideRequest request);
}

/// <summary>The least that a durable booking could cost: a new grain that stores the request once.</summary>
internal sealed class BareGrain([FromKeyedServices("Default")] IGrainStorage storage) : Grain, IBareGrain
{
    public Task Write(RideRequest request)
    {
        DeactivateOnIdle();
        return new StoredRecord<RideRequest>(storage, this.GetGrainId(), "bare").Save(request);
    }
}

/// <summary>The real servers with one more route, behind the same middleware, that leads to a <see cref="BareGrain"/>.</summary>
internal static class BareWrite
{
    public const string Route = "/v1/bare";

    /// <summary>Gives the bytes that are left of the heap after a full collection.</summary>
    public const string HeapRoute = "/heap";

    public static Benchmark Command { get; } =
        new("serve", "(started by `bookings`) up, silo or gateway with the baseline's route", Serve);

    private static Task<int> Serve(string[] args) =>
        CommandRunner.Run(
            [
                UpCommand
                    .Create()
                    .Runs(context =>
                        UpCommand.Serve(context, context.Settings.ToCity, context.Settings.ToGrainSettings(), AddRoute)
                    ),
                GatewayCommand.Create().Runs(context => GatewayCommand.Serve(context, AddRoute)),
                SiloCommand.Create().Runs(context => SiloCommand.Serve(context, server => server.MoreRoutes = MapHeap)),
            ],
            args,
            Terminal.OfProcess()
        );

    private static void AddRoute(Server server) =>
        server.MoreRoutes = app =>
        {
            app.MapPost(Route, Write).WithMetadata(Throttled.AsCall);
            MapHeap(app);
        };

    private static void MapHeap(WebApplication app) => app.MapGet(HeapRoute, () =>
        {
            GC.Collect();
            return GC.GetTotalMemory(forceFullCollection: false);
        });

    private static async Task<IResult> Write(JsonBody<RideRequestWithId> body, IGrainFactory grains)
    {
        await grains.GetGrain<IBareGrain>(body.Value.Id).Write(body.Value.ToRequest());
        return TypedResults.Created();
    }
}
