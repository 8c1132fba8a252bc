// Books one ride as a plain Orleans client, with no gateway in between.
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;
using RideGrains.Contracts;

if (args is not [var redis, var id])
{
    Console.Error.WriteLine("Usage: BookRide REDIS_HOST:PORT RIDE_ID");
    return 2;
}

using var host = Host.CreateEmptyApplicationBuilder(null)
    .UseOrleansClient(client =>
        client
            .Configure<ClusterOptions>(cluster => cluster.ClusterId = cluster.ServiceId = "ridegrains")
            .UseRedisClustering(redis)
    )
    .Build();
await host.StartAsync();

var ride = host.Services.GetRequiredService<IClusterClient>().GetGrain<IRideGrain>(id);
var result = await ride.Book(new RideRequest { Pickup = new(40.758, -73.9855), Dropoff = new(40.7359, -73.9911) });
Console.WriteLine(result.Value is { } booked ? $"{booked.Id} costs at most ${booked.FareCeiling}." : result.Refusal?.Detail);

await host.StopAsync();
return result.Value is null ? 1 : 0;
