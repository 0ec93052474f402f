namespace Narp.Input.Text;

/// <summary>
/// Decides whether a number such as 1,234 in a CSV file has decimals, from the study's other numbers.
/// </summary>
/// <param name="study">Those of the study's CSV files, this one among them.</param>
internal sealed class DecimalMarks(Table table, char delimiter, List<DecimalMarks> study)
{
    private bool? provesPoint;
    private bool? provesComma;

    private char Delimiter => delimiter;

    private bool ProvesPoint => provesPoint ??= Proves('.', ',');

    private bool ProvesComma => provesComma ??= Proves(',', '.');

    /// <summary>The decimal mark for a number that has the mark <paramref name="found"/>; null if it is open.</summary>
    public char? For(char found)
    {
        // Where commas divide the cells, the decimal mark is seldom a comma.
        if (delimiter == ',' && found == '.' && ProvesPoint)
        {
            return '.';
        }

        if (OnlyOne(ProvesPoint, ProvesComma) is char own)
        {
            return own;
        }

        return delimiter == ',' ? UsualMark() : MarkOfFilesSavedAlike();
    }

    private static char? OnlyOne(bool isPoint, bool isComma)
    {
        if (isPoint == isComma)
        {
            return null;
        }

        return isPoint ? '.' : ',';
    }

    private char? UsualMark() => ProvesComma ? null : '.';

    private char? MarkOfFilesSavedAlike()
    {
        var savedAlike = study.FindAll(file => file.Delimiter == delimiter);
        return OnlyOne(savedAlike.Exists(file => file.ProvesPoint), savedAlike.Exists(file => file.ProvesComma));
    }

    private bool Proves(char mark, char other)
    {
        using var cursor = table.OpenBody();
        while (cursor.MoveNext())
        {
            for (int index = 0; index < cursor.CellCount; index++)
            {
                // A number proves a mark by having it, or by grouping its thousands with the other one.
                var cell = cursor[index];
                bool couldProve = cell.Contains(mark) || cell.Count(other) > 1;
                if (couldProve && Numbers.ProvenDecimalMark(cell) == mark)
                {
                    return true;
                }
            }
        }

        return false;
    }
}
