namespace RideGrains.Data.Tables;

/// <summary>The clock of times that state no offset.</summary>
public enum TimesIn
{
    /// <summary>That of the city.</summary>
    Local,
    Utc,
}
