using Narp.Core.Estimation;

namespace Narp.Core.Runs.Snapshots;

/// <summary>A snapshot's tally. If its years must be simulated again, it is empty and the warning says why.</summary>
internal sealed record RestoredTally(Tally Tally, Problem? Outdated);
