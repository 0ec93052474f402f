namespace Narp.Input.Text;

/// <summary>Decides from the study's other numbers whether a CSV file's 1,234 means 1234 or 1.234.</summary>
/// <param name="study">The decimal marks of all the study's CSV files, including this one.</param>
internal sealed class DecimalMarks(Table table, char delimiter, List<DecimalMarks> study)
{
    private bool? provesPoint;
    private bool? provesComma;

    private char Delimiter => delimiter;

    private bool ProvesPoint => provesPoint ??= Proves('.', ',');

    private bool ProvesComma => provesComma ??= Proves(',', '.');

    /// <summary>The decimal mark for a number that contains <paramref name="found"/>; null if unknown.</summary>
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
                // A number proves the decimal mark by containing it, or by grouping thousands with the other mark.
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
