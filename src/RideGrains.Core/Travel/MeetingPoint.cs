namespace RideGrains.Core.Travel;

/// <summary>
/// A point at which riders can get in and out. Its two nodes differ only at a junction with turn restrictions, which has
/// several: the pickup node has the most ways out, and the drop-off node the most ways in.
/// </summary>
internal readonly record struct MeetingPoint(int PickupNode, int DropoffNode);
