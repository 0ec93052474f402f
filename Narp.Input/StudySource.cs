using Narp.Input.Cards;
using Narp.Input.Text;

namespace Narp.Input;

/// <summary>Knows where each item of a study was read, and so gives the model's problems their file, line and column.</summary>
internal sealed class StudySource(string path)
{
    private readonly Dictionary<(string List, int Index), (Row First, Row? Second)> rows = [];

    public Findings Findings { get; } = new();

    /// <summary>What the files hold that a study has no place for.</summary>
    public string[] Unread { get; set; } = [];

    public void Register(string list, int index, Row row) =>
        rows[(list, index)] = rows.TryGetValue((list, index), out var known) ? (known.First, row) : (row, null);

    public Problem Locate(Problem problem)
    {
        if (problem.Subject is null)
        {
            return problem;
        }

        if (Find(problem) is var (row, column, item))
        {
            return row.PlaceOf(column, item).Says(problem.Message);
        }

        return problem with
        {
            File = path,
        };
    }

    /// <summary>Whether the problem only follows from a cell that could not be read.</summary>
    public bool IsReported(Problem problem) => Find(problem) is var (row, column, _) && row.HasFailed(column);

    private (Row Row, Column Column, int Item)? Find(Problem problem)
    {
        if (problem.Subject is not { } subject || !rows.TryGetValue((subject.List, subject.Index), out var found))
        {
            return null;
        }

        foreach (var row in new[] { found.First, found.Second }.OfType<Row>())
        {
            if (row.Sheet.Card.Filling(subject.Field, row.Has) is var (column, item))
            {
                return (row, column, item);
            }
        }

        return (found.First, found.First.Sheet.Card.Columns.First(column => !column.IsOptional), 0);
    }
}
