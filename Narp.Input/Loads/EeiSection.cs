using Narp.Input.Text;

namespace Narp.Input.Loads;

/// <param name="LoadMw">Empty for an area without load.</param>
internal sealed record EeiYear(double[] LoadMw, DateTimeOffset? Start);

/// <summary>One area's load in EEI format: two lines a day, each with twelve 5-character integers in columns 21 to 80.</summary>
internal sealed class EeiSection(string area, Place start, Findings findings)
{
    public const int FirstColumn = 20;
    public const int FieldWidth = 5;
    public const int HoursPerLine = 12;
    public const string NoLoadMark = "9999";

    private const int MostLines = 800;

    private readonly List<(int Number, string Text)> lines = [];

    public string Area => area;

    public Place Start => start;

    public void Add(int number, string text)
    {
        if (!string.IsNullOrWhiteSpace(text))
        {
            lines.Add(
                lines.Count < MostLines
                    ? (number, text)
                    : throw Findings.Refusal(
                        At(number),
                        $"area '{area}' has more than a year of load. Keep one year, or give several in {SeriesFile.Loads}."
                    )
            );
        }
    }

    public EeiYear Finish()
    {
        if (lines.Count > 0 && lines[0].Text.StartsWith(NoLoadMark, StringComparison.Ordinal))
        {
            return new EeiYear([], null);
        }

        // A title may stand above the load.
        lines.RemoveRange(
            0,
            lines.Take(5).TakeWhile(line => line.Text.Count(char.IsLetter) > line.Text.Count(char.IsDigit)).Count()
        );
        var first = EeiDates.Check(lines, At, findings);
        if (lines.Count is not (728 or 730 or 732))
        {
            throw Findings.Refusal(
                lines.Count > 0 ? At(lines[^1].Number) : start,
                $"area '{area}' has {lines.Count} lines of load, ending here. A year needs 730 (732 in a leap year, or 728 for 52 weeks)."
            );
        }

        double[] loadMw = new double[lines.Count * HoursPerLine];
        foreach (var (index, line) in lines.Index())
        {
            ReadLine(line.Number, line.Text, loadMw.AsSpan(index * HoursPerLine, HoursPerLine));
        }

        DaylightSaving.Warn(
            area,
            loadMw,
            hour => At(lines[hour / HoursPerLine].Number) with { Column = ColumnOf(hour % HoursPerLine) },
            findings
        );
        return new EeiYear(loadMw, first is { } date ? new DateTimeOffset(date, TimeSpan.Zero) : null);
    }

    private static int ColumnOf(int field) => FirstColumn + (field * FieldWidth) + 1;

    private Place At(int line) => start with { Line = line };

    private void ReadLine(int number, string text, Span<double> loadMw)
    {
        if (text.Length < FirstColumn + (HoursPerLine * FieldWidth))
        {
            findings.Fail(
                At(number) with
                {
                    Column = text.Length + 1,
                },
                $"the line ends early. Give twelve 5-character loads in columns 21 to 80, without tabs."
            );
            return;
        }

        if (
            text.Length > FirstColumn + (HoursPerLine * FieldWidth)
            && char.IsAsciiDigit(text[80])
            && !text.AsSpan(81).ContainsAnyExcept(' ')
        )
        {
            findings.Fail(
                At(number) with
                {
                    Column = 81,
                },
                $"the loads run past column 80, so the line is out of place. Move them to columns 21 to 80."
            );
        }

        for (int field = 0; field < HoursPerLine; field++)
        {
            // A blank field is 0, as in the Fortran; it is how the lost hour of spring often comes.
            var digits = text.AsSpan(ColumnOf(field) - 1, FieldWidth).Trim(' ');
            if (
                !int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int value) && !digits.IsEmpty
            )
            {
                findings.Fail(
                    At(number) with
                    {
                        Column = ColumnOf(field),
                    },
                    $"{Findings.Quote(digits)} is not a load. Give a whole number of 0 or more in these 5 columns."
                );
            }

            loadMw[field] = value;
        }
    }
}
