namespace Narp.Input.Text;

/// <summary>A table that has been found but not yet read.</summary>
/// <param name="Name">That of its file without the extension, or that of its sheet.</param>
internal sealed record TableSource(string Name, Place Origin, Func<HeaderRule, Table> Open);
