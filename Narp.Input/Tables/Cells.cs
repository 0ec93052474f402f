namespace Narp.Input.Tables;

/// <summary>A row to be written: a value, or null, for each column.</summary>
internal sealed class Cells : List<(Column Column, object? Value)>;
