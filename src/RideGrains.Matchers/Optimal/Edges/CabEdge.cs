using Google.OrTools.LinearSolver;
using RideGrains.Core.Matching.Search;
using RideGrains.Core.Travel;

namespace RideGrains.Matchers.Optimal.Edges;

/// <summary>One cab's way from a stop to another. See <see cref="StopNumber"/>.</summary>
/// <param name="Driven">The paper's y: 1 when the cab drives this edge.</param>
/// <param name="Riding">The paper's x, by rider. It leaves out those that constraints (v) and (vi) set to 0.</param>
internal sealed record CabEdge(int Cab, int From, int To, Leg Leg, Variable Driven, Dictionary<int, Variable> Riding);
