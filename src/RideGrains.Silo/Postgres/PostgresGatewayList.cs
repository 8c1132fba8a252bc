using Microsoft.Extensions.Options;
using Orleans.Configuration;
using Orleans.Messaging;

namespace RideGrains.Silo.Postgres;

/// <summary>Tells an Orleans client at which addresses the active silos take its calls.</summary>
internal sealed class PostgresGatewayList(PostgresMembership membership, IOptions<GatewayOptions> options) : IGatewayListProvider
{
    public TimeSpan MaxStaleness => options.Value.GatewayListRefreshPeriod;

    public bool IsUpdatable => true;

    public Task InitializeGatewayListProvider() => Task.CompletedTask;

    public async Task<IList<Uri>> GetGateways()
    {
        var table = await membership.ReadAll();
        var active = table.Members.Select(member => member.Item1).Where(silo => silo.Status == SiloStatus.Active);
        return [.. active.Select(AddressForClients)];
    }

    private static Uri AddressForClients(MembershipEntry silo) =>
        SiloAddress.New(silo.SiloAddress.Endpoint.Address, silo.ProxyPort, silo.SiloAddress.Generation).ToGatewayUri();
}
