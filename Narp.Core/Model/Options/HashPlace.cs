namespace Narp.Core.Model.Options;

/// <summary>A setting's position, from 0, in the hash that matches a snapshot to its study.</summary>
internal sealed record HashPlace(int Row, int Column)
{
    /// <summary>
    /// The number of rows that every released snapshot hashes; they cannot change. A new setting takes a new row, which
    /// is hashed only when the setting is not at its default, so that older snapshots still match their studies.
    /// </summary>
    public const int ReleasedRows = 4;
}
