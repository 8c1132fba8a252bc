using RideGrains.Contracts;
using RideGrains.Gateway.Access;
using RideGrains.Gateway.Http;

namespace RideGrains.Gateway.Api;

/// <summary>The routes by which an operator makes and deletes keys while running.</summary>
internal static class KeyEndpoints
{
    public static void MapKeys(this RouteGroupBuilder api)
    {
        var keys = api.MapGroup("/keys").WithTags("Keys").RequireAuthorization(Permissions.Operator);

        keys.MapPost("", Create)
            .WithName("createKey")
            .Produces<NewKey>(201)
            .Produces<Problem>(400, Problem.MediaType)
            .Produces<Problem>(409, Problem.MediaType)
            .WithSummary("Make a key")
            .WithDescription(
                "It works everywhere within 5 s. The secret is given once: if the answer is lost, "
                    + "delete the key and make it again. A booking key made here sees only the rides that it booked."
            );

        keys.MapGet("", List)
            .WithName("listKeys")
            .WithSummary("List the keys")
            .WithDescription("Those that were made here, and those of this gateway's settings.");

        keys.MapDelete("/{id}", Delete)
            .WithName("deleteKey")
            .Produces(204)
            .Produces<Problem>(404, Problem.MediaType)
            .Produces<Problem>(409, Problem.MediaType)
            .WithSummary("Delete a key")
            .WithDescription("`id` is its name. Within 5 s the key is refused everywhere, and its streams and sign-ins end.");

        api.MapGet("/me", Own)
            .WithName("getOwnKey")
            .WithTags("Keys")
            .RequireAuthorization(Permissions.AnyKey)
            .WithSummary("Read the caller's own key")
            .WithDescription("For any key. A driver's app learns its cab from it.");
    }

    private static async Task<IResult> Create(
        JsonBody<KeyRequest> body,
        HttpContext context,
        GatewayOptions options,
        IGrainFactory grains,
        KeyReader reader
    )
    {
        var (name, role, cab) = body.Value;
        PathId.Validate(name, "name");
        if (role == Role.Driver)
        {
            PathId.Validate(cab ?? "", "cab");
        }
        else if (cab is not null)
        {
            return Problem.BadField("cab", "is for drivers only");
        }

        if (options.Keys.ContainsKey(name))
        {
            return new Problem(StatusCodes.Status409Conflict, "name_in_use", "A key of the settings has this name.", "name");
        }

        var (key, secret) = StoredKeys.Make(name, role, cab, Caller.Of(context).KeyName);
        var added = await grains.GetGrain<IKeysGrain>(0).Add(key);
        if (added.Refusal is { } refusal)
        {
            return Problem.From(refusal);
        }

        await reader.TryRead();
        return TypedResults.Created((string?)null, new NewKey(name, role, cab, secret));
    }

    private static async Task<KeyList> List(GatewayOptions options, StoredKeys stored, KeyReader reader)
    {
        await reader.Read();
        var keys = options.Keys.Select(key => KeyView.Of(key.Key, key.Value)).Concat(stored.All.Select(KeyView.Of));
        return new KeyList([.. keys.OrderBy(key => key.Name, StringComparer.OrdinalIgnoreCase)]);
    }

    private static async Task<IResult> Delete(
        PathId name,
        HttpContext context,
        GatewayOptions options,
        IGrainFactory grains,
        KeyReader reader
    )
    {
        var removed = await grains.GetGrain<IKeysGrain>(0).Remove(name.Value, Caller.Of(context).KeyName);
        await reader.TryRead();
        if (removed.Value is not null)
        {
            return TypedResults.NoContent();
        }

        return options.Keys.ContainsKey(name.Value)
            ? new Problem(StatusCodes.Status409Conflict, "key_in_settings", "Remove this key from the settings, and restart.")
            : Problem.NotFound($"There is no key '{name.Value}'.");
    }

    private static OwnKey Own(HttpContext context)
    {
        var caller = Caller.Of(context);
        return new OwnKey(caller.KeyName, caller.Role, caller.Cab);
    }
}
