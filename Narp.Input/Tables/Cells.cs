namespace Narp.Input.Tables;

internal sealed class Cells : List<(Column Column, object? Value)>;
