namespace RideGrains.Core;

/// <summary>A file, flag, setting or request that its sender can mend. The message names the cause.</summary>
public sealed class BadInputException(string message, Exception? cause = null) : Exception(message, cause);
