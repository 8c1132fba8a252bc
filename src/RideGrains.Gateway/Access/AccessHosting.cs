namespace RideGrains.Gateway.Access;

/// <summary>Access control for any web application of the cluster. A route that names no policy is for operators.</summary>
public static class AccessHosting
{
    public static IServiceCollection AddRideGrainsAccess(this IServiceCollection services, GatewayOptions options)
    {
        options.Validate();
        services.AddSingleton(options).AddSingleton<ApiKeys>().AddSingleton<StoredKeys>().AddSingleton<RiderLinks>();
        services.AddSingleton<KeyReader>().AddHostedService(provider => provider.GetRequiredService<KeyReader>());

        // Not AddAuthentication: it brings data protection, which writes keys to a disk that may be read-only.
        services.AddAuthenticationCore(schemes =>
        {
            schemes.AddScheme<KeyAuthentication>(KeyAuthentication.Scheme, displayName: null);
            schemes.DefaultScheme = KeyAuthentication.Scheme;
        });
        services.AddAuthorizationBuilder().SetFallbackPolicy(Permissions.Operator);
        return services;
    }

    public static WebApplication UseRideGrainsAccess(this WebApplication app)
    {
        if (app.Services.GetRequiredService<ApiKeys>().IsEmpty)
        {
            Loopback.RefuseOtherAddresses(app);
        }

        app.UseTrustedProxies();
        app.UseMiddleware<CrossSiteGuard>();
        app.UseAuthentication();
        app.UseAuthorization();
        app.UseMiddleware<DeletedKeyMiddleware>();
        return app;
    }
}
