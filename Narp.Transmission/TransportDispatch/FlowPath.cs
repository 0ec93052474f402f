namespace Narp.Transmission.TransportDispatch;

/// <summary>The node where a path starts, and the most that the path can carry.</summary>
internal readonly record struct FlowPath(int Start, double RoomMw);
