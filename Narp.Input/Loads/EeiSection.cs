using Narp.Input.Text;
using Narp.Input.Time;

namespace Narp.Input.Loads;

/// <param name="Place">Where the area's section starts.</param>
/// <param name="LoadMw">Empty for an area without load.</param>
internal sealed record EeiYear(string Area, Place Place, double[] LoadMw, DateTimeOffset? Start);

/// <summary>One area's EEI load: two lines a day, each with twelve 5-character integers in columns 21 to 80.</summary>
internal sealed class EeiSection(string area, Place start, Findings findings)
{
    /// <summary>The columns before the loads, which hold the date and codes.</summary>
    public const int LabelWidth = 20;

    public const int FieldWidth = 5;
    public const int HighestLoadMw = 99_999;
    public const int HoursPerLine = EeiDates.HoursPerLine;

    private const int LineWidth = LabelWidth + (HoursPerLine * FieldWidth);
    private const string NoLoadMark = "9999";
    private const int TitleLineLimit = 5;

    /// <summary>A year of lines, with room for a title and for stray lines from the next year.</summary>
    private const int LineLimit = 800;

    private readonly List<NumberedLine> lines = [];

    public void Add(NumberedLine line)
    {
        if (string.IsNullOrWhiteSpace(line.Text))
        {
            return;
        }

        if (lines.Count == LineLimit)
        {
            throw Findings.Refusal(
                PlaceOfLine(line.Number),
                $"area '{area}' has more than a year of load. Keep one year, or give several in {LoadTable.Name}.csv."
            );
        }

        lines.Add(line);
    }

    public EeiYear Finish()
    {
        if (lines.Count > 0 && lines[0].Text.StartsWith(NoLoadMark, StringComparison.Ordinal))
        {
            return new EeiYear(area, start, [], null);
        }

        int titleLines = lines.Take(TitleLineLimit).TakeWhile(IsMostlyWords).Count();
        lines.RemoveRange(0, titleLines);
        var firstDay = EeiDates.Check(lines, PlaceOfLine, findings);
        RequireWholeYear();

        double[] loadMw = new double[lines.Count * HoursPerLine];
        foreach (var (index, line) in lines.Index())
        {
            ReadLine(line, loadMw.AsSpan(index * HoursPerLine, HoursPerLine));
        }

        new Outliers(loadMw, KnownChanges.Hour).Warn(
            area,
            hour => Frame.HourOfYear(TimeSpan.FromHours(hour)),
            PlaceOfHour,
            findings
        );
        return new EeiYear(area, start, loadMw, firstDay is { } day ? new DateTimeOffset(day, TimeSpan.Zero) : null);
    }

    private static bool IsMostlyWords(NumberedLine line) =>
        line.Text.Count(char.IsLetter) > line.Text.Count(char.IsDigit);

    private static int StartOf(int field) => LabelWidth + (field * FieldWidth);

    /// <summary>Whether the line is one column too far to the right.</summary>
    private static bool SpillsOneDigit(string text) =>
        text.Length > LineWidth
        && char.IsAsciiDigit(text[LineWidth])
        && !text.AsSpan(LineWidth + 1).ContainsAnyExcept(' ');

    private Place PlaceOfLine(int number) => start with { Line = number };

    /// <param name="offset">The character's index, from 0. Columns count from 1.</param>
    private Place PlaceIn(NumberedLine line, int offset) => start with { Line = line.Number, Column = offset + 1 };

    private Place PlaceOfHour(int hour) => PlaceIn(lines[hour / HoursPerLine], StartOf(hour % HoursPerLine));

    private void RequireWholeYear()
    {
        if (!YearHours.IsYear(lines.Count * HoursPerLine))
        {
            throw Findings.Refusal(
                lines.Count > 0 ? PlaceOfLine(lines[^1].Number) : start,
                $"area '{area}' has {lines.Count} lines of load, ending here.",
                $"A year needs 730 (732 in a leap year, or 728 for 52 weeks)."
            );
        }
    }

    private void ReadLine(NumberedLine line, Span<double> loadMw)
    {
        if (line.Text.Length < LineWidth)
        {
            findings.Fail(
                PlaceIn(line, line.Text.Length),
                $"the line ends early. Give twelve 5-character loads in columns 21 to 80, without tabs."
            );
            return;
        }

        if (SpillsOneDigit(line.Text))
        {
            findings.Fail(
                PlaceIn(line, LineWidth),
                $"the loads run past column 80, so the line is out of place. Move them to columns 21 to 80."
            );
        }

        for (int field = 0; field < HoursPerLine; field++)
        {
            loadMw[field] = ReadField(line, StartOf(field));
        }
    }

    private int ReadField(NumberedLine line, int offset)
    {
        // A blank field is 0, as in the Fortran. Files often leave the hour skipped in spring blank.
        var digits = line.Text.AsSpan(offset, FieldWidth).Trim(' ');
        if (!int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int mw) && !digits.IsEmpty)
        {
            findings.Fail(
                PlaceIn(line, offset),
                $"{Findings.Quote(digits)} is not a load. Give a whole number of 0 or more in these 5 columns."
            );
        }

        return mw;
    }
}
