namespace Narp.Input.Text;

/// <summary>The best candidate for the header among a table's first records.</summary>
/// <param name="Score">Above 0. A CSV file is split at the delimiter whose header scores highest.</param>
/// <param name="IsCertain">Whether the delimiter is surely right, so that no other is tried.</param>
internal readonly record struct HeaderChoice(TableRecord Record, long Score, bool IsCertain);

/// <summary>Chooses the header among a table's records. Returns null if none could be the header.</summary>
internal delegate HeaderChoice? HeaderRule(IEnumerable<TableRecord> records);
