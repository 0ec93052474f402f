namespace Narp.Input.Text;

/// <summary>A table that has been found but not yet read.</summary>
/// <param name="Name">The file's name without its extension, or the sheet's name.</param>
internal sealed record TableSource(string Name, Place Origin, Func<HeaderRule, Table> Open);
