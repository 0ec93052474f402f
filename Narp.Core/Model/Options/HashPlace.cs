using Narp.Transmission.Programs;

namespace Narp.Core.Model.Options;

/// <summary>Where a setting goes in the hash by which a snapshot knows its run. Both count from 0.</summary>
internal sealed record HashPlace(int Row, int Column)
{
    /// <summary>
    /// These rows are in every released snapshot, and cannot change. A new setting takes a row of its own. That is
    /// hashed only when it is not at its usual value, so that older snapshots still match their studies.
    /// </summary>
    public const int ReleasedRows = 4;
}
