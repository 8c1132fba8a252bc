namespace RideGrains.Gateway.Access;

/// <summary>Access control for any web application of the cluster. A route that names no policy is for operators.</summary>
public static class AccessHosting
{
    public static IServiceCollection AddRideGrainsAccess(this IServiceCollection services, GatewayOptions options)
    {
        options.Validate();
        services.AddSingleton(options).AddSingleton<KeyRing>();

        // Not AddAuthentication: it brings data protection, which writes keys to a disk that may be read-only.
        services.AddAuthenticationCore(schemes =>
        {
            schemes.AddScheme<KeyAuthentication>(KeyAuthentication.Scheme, displayName: null);
            schemes.DefaultScheme = KeyAuthentication.Scheme;
        });
        services.AddAuthorizationBuilder().SetFallbackPolicy(Policies.Operator);
        return services;
    }

    public static WebApplication UseRideGrainsAccess(this WebApplication app)
    {
        if (app.Services.GetRequiredService<KeyRing>().IsEmpty)
        {
            Loopback.RequireOf(app);
        }

        app.UseMiddleware<SiteGuard>();
        app.UseAuthentication();
        app.UseAuthorization();
        return app;
    }
}
