using Narp.Input.Text;

namespace Narp.Input.Time;

/// <summary>The dates of an EEI file: MMDDYY or MMDDYYYY, and then 1 or 2 for the half of the day.</summary>
internal static class EeiDates
{
    public const int HoursPerLine = 12;

    // A file is dated if enough of its first lines follow one another.
    private const int LinesSampled = 40;
    private const int LinesInSequenceNeeded = 10;

    private const int ShortestDatedLine = 9;
    private const int FirstYear = 1900;
    private const int LastYear = 2200;

    /// <summary>Checks that dated lines follow one another, and removes lines from the next year.</summary>
    /// <returns>The first day, or null if the lines have no dates.</returns>
    public static DateTime? Check(List<NumberedLine> lines, Func<int, Place> placeOfLine, Findings findings)
    {
        // Digits may follow the date, so the year's length is the one that puts more of the first lines in sequence.
        int yearDigits = CountInSequence(lines, 4) >= CountInSequence(lines, 2) ? 4 : 2;
        if (CountInSequence(lines, yearDigits) < LinesInSequenceNeeded)
        {
            return null;
        }

        if (Read(lines[0].Text, yearDigits) is not { DayOfYear: 1, Hour: 0 } first)
        {
            throw Findings.Refusal(
                placeOfLine(lines[0].Number),
                $"the load must start with the first half of 1 January."
            );
        }

        CheckSequence(lines, yearDigits, placeOfLine, findings);
        if (DateTime.IsLeapYear(first.Year) && lines.Count * HoursPerLine == YearHours.Common)
        {
            throw Findings.Refusal(
                placeOfLine(lines[^1].Number),
                $"{first.Year} is a leap year, and its last day is missing. Add it."
            );
        }

        return first;
    }

    private static int CountInSequence(List<NumberedLine> lines, int yearDigits)
    {
        DateTime?[] dates = [.. lines.Take(LinesSampled + 1).Select(line => Read(line.Text, yearDigits))];
        return dates.Zip(dates.Skip(1)).Count(pair => pair.Second - pair.First == TimeSpan.FromHours(HoursPerLine));
    }

    private static void CheckSequence(
        List<NumberedLine> lines,
        int yearDigits,
        Func<int, Place> placeOfLine,
        Findings findings
    )
    {
        var first = Read(lines[0].Text, yearDigits)!.Value;
        int index = 0;
        while (index < lines.Count)
        {
            var date = Read(lines[index].Text, yearDigits);
            var expected = first.AddHours(HoursPerLine * index);
            var place = placeOfLine(lines[index].Number);
            if (date?.Year > first.Year && (expected.Year > first.Year || date.Value.DayOfYear == 1))
            {
                findings.Warn(place, $"this stray record is from the next year ({date:yyyy-MM-dd}) and is ignored.");
                lines.RemoveAt(index);
                continue;
            }

            if (date != expected)
            {
                throw Findings.Refusal(
                    place,
                    $"the record for {expected:yyyy-MM-dd}, half {(expected.Hour / HoursPerLine) + 1},",
                    $"is expected here. Add what is missing, or remove what is repeated."
                );
            }

            index++;
        }
    }

    private static DateTime? Read(string line, int yearDigits)
    {
        if (line.Length < ShortestDatedLine)
        {
            return null;
        }

        int month = Field(line, 0, 2);
        int day = Field(line, 2, 2);
        int year = Field(line, 4, yearDigits);
        int half = Field(line, 4 + yearDigits, 1);
        if (yearDigits == 2 && year >= 0)
        {
            year = Dates.FullYear(year);
        }

        if (year is < FirstYear or > LastYear || half is not (1 or 2) || !Dates.Exists(year, month, day))
        {
            return null;
        }

        return new DateTime(year, month, day, HoursPerLine * (half - 1), 0, 0, DateTimeKind.Unspecified);
    }

    /// <summary>-1 if it is not a number.</summary>
    private static int Field(string line, int start, int length)
    {
        var text = line.AsSpan(start, length);
        bool isNumber = int.TryParse(text, NumberStyles.AllowLeadingWhite, CultureInfo.InvariantCulture, out int value);
        return isNumber ? value : -1;
    }
}
