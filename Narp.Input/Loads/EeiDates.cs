using Narp.Input.Text;

namespace Narp.Input.Loads;

/// <summary>The dates of an EEI file: MMDDYY or MMDDYYYY, and then 1 or 2 for the half of the day.</summary>
internal static class EeiDates
{
    /// <summary>Checks that dated lines follow one another, drops strays from the next year, and returns the first day.</summary>
    public static DateTime? Check(List<(int Number, string Text)> lines, Func<int, Place> at, Findings findings)
    {
        // Codes may follow the date, so the layout is the one under which more of the first lines are in sequence.
        int InSequence(int digits) =>
            lines
                .Take(40)
                .Zip(lines.Skip(1))
                .Count(pair =>
                    Read(pair.Second.Text, digits) - Read(pair.First.Text, digits) == TimeSpan.FromHours(12)
                );
        int yearDigits = InSequence(4) >= InSequence(2) ? 4 : 2;
        if (InSequence(yearDigits) < 10)
        {
            return null;
        }

        if (Read(lines[0].Text, yearDigits) is not { DayOfYear: 1, Hour: 0 } first)
        {
            throw Findings.Refusal(at(lines[0].Number), $"the load must start with the first half of 1 January.");
        }

        for (int index = 0; index < lines.Count; index++)
        {
            var date = Read(lines[index].Text, yearDigits);
            var expected = first.AddHours(12 * index);
            if (date?.Year > first.Year && (expected.Year > first.Year || date.Value.DayOfYear == 1))
            {
                findings.Warn(
                    at(lines[index].Number),
                    $"this stray record is from the next year ({date:yyyy-MM-dd}) and is ignored."
                );
                lines.RemoveAt(index--);
            }
            else if (date != expected)
            {
                throw Findings.Refusal(
                    at(lines[index].Number),
                    $"the record for {expected:yyyy-MM-dd}, half {(expected.Hour / 12) + 1}, is expected here. Add what is missing, or remove what is repeated."
                );
            }
        }

        if (DateTime.IsLeapYear(first.Year) && lines.Count == 730)
        {
            throw Findings.Refusal(
                at(lines[^1].Number),
                $"{first.Year} is a leap year, and its last day is missing. Add it."
            );
        }

        return first;
    }

    private static DateTime? Read(string line, int yearDigits)
    {
        int Field(int start, int length) =>
            line.Length > 8
            && int.TryParse(
                line.AsSpan(start, length),
                NumberStyles.AllowLeadingWhite,
                CultureInfo.InvariantCulture,
                out int value
            )
                ? value
                : -1;
        var month = Field(0, 2);
        var day = Field(2, 2);
        var year = Field(4, yearDigits);
        var half = Field(4 + yearDigits, 1);
        year = yearDigits == 4 || year < 0 ? year : year + (year < 70 ? 2000 : 1900);
        return
            month is >= 1 and <= 12
            && year is >= 1900 and <= 2200
            && half is 1 or 2
            && day >= 1
            && day <= DateTime.DaysInMonth(year, month)
            ? new DateTime(year, month, day, 12 * (half - 1), 0, 0, DateTimeKind.Unspecified)
            : null;
    }
}
