namespace Narp.Input.Text;

/// <summary>The record that is most like a header, among the first of a table.</summary>
/// <param name="Score">Above 0. It decides between the ways of cutting a CSV file into cells.</param>
/// <param name="IsCertain">Whether it shows that the cells were cut rightly, so that no other way is tried.</param>
internal readonly record struct HeaderChoice(TableRecord Record, long Score, bool IsCertain);

/// <summary>Gives null if no record could be the header.</summary>
internal delegate HeaderChoice? HeaderRule(IEnumerable<TableRecord> records);
