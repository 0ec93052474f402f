namespace Narp.Input.Text;

/// <summary>A user's name for something. It must stay text wherever it is written.</summary>
internal readonly record struct UserText(string Text);

/// <summary>Takes the tables of a study.</summary>
internal interface ITableSink
{
    /// <param name="records">
    /// The header first. A cell is null, a number, a local time, <see cref="UserText"/>, or a string of narp's own.
    /// </param>
    void Write(string name, IEnumerable<object?[]> records);
}
