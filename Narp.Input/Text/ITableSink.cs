namespace Narp.Input.Text;

/// <summary>A name that a user chose. It must be written as text, never as a number or a formula.</summary>
internal readonly record struct UserText(string Text);

internal interface ITableSink
{
    /// <param name="records">
    /// The header first. A cell is null, a number, a local time, <see cref="UserText"/>, or one of narp's own words.
    /// </param>
    void Write(string name, IEnumerable<object?[]> records);
}
