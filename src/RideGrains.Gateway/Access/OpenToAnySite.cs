namespace RideGrains.Gateway.Access;

/// <summary>Marks a route that changes nothing and shows only what is public, so that a page of any site may read it.</summary>
internal sealed class OpenToAnySite;
