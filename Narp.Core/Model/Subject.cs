namespace Narp.Core.Model;

/// <summary>The part of a study that a problem is about.</summary>
/// <param name="List">The name of a property of <see cref="Study"/>.</param>
/// <param name="Field">A property of the item, with an index in brackets for one of several values.</param>
internal readonly record struct Subject(string List, int Index, string Field);
