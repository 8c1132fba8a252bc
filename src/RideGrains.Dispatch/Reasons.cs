namespace RideGrains.Dispatch;

/// <summary>Why a ride ended unserved. Riders, reports and stored records all use these codes.</summary>
public static class Reasons
{
    /// <summary>No cab within reach of the zone was on duty for as long as the ride takes.</summary>
    public const string NoCab = "no_cab";

    /// <summary>No cab was near enough to arrive within the wait limit.</summary>
    public const string MaxWait = "max_wait";

    /// <summary>The cabs that were near enough had too few free seats.</summary>
    public const string NoSeats = "no_seats";

    /// <summary>The cabs that were near enough had seats, but too few free wheelchair places.</summary>
    public const string NoWheelchairPlace = "no_wheelchair_place";

    /// <summary>Cabs with room were near, but the promises to their riders left no way to fit this one in.</summary>
    public const string CabsBusy = "cabs_busy";

    public const string RiderCancelled = "rider_cancelled";

    public const string NoShow = "no_show";

    /// <summary>The cab broke down with the rider aboard, and no other could come.</summary>
    public const string Breakdown = "breakdown";

    /// <summary>One cab after another gave the rider back.</summary>
    public const string CabsLost = "cabs_lost";

    /// <summary>An operator ended the ride.</summary>
    public const string Aborted = "aborted";
}
