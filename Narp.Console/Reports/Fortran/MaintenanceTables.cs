using static Narp.Console.FortranFormat;

namespace Narp.Console;

/// <summary>An area's weekly peaks and planned outages (M = 1).</summary>
internal sealed class MaintenanceTables(Plan plan, TextWriter writer)
{
    private const int WeeksInQuarter = 13;
    private const string Rule =
        "  ---------------------------------------------------------------------------------------------------------------------------";
    private const string EmptyRow =
        "  |      |      |                          |                          |                          |                          |";

    public void Write(int area, int number)
    {
        var schedule = plan.Maintenance.Areas[area];
        WriteWeeks('1', 9, "      WEEKLY PEAK LOAD BEFORE MAINTENANCE SCHEDULING", plan.Peaks[area].WeeklyMw);
        writer.WriteLine($"""
            1                                                   PLANNED MAINTENANCE SCHEDULE FOR AREA{Whole(area + 1, 3)}

                                                               --------------------------------
                                                                           TABLE{Whole(number, 4)}


            {Rule}
              |      |      |                                                                                                           |
              |      |      |                                                  MONTHS                                                   |
              |      |      |                                                                                                           |
              |      |      |-----------------------------------------------------------------------------------------------------------|
            {EmptyRow}
              | UNIT | CAP  |  JAN      FEB      MAR   |  APR      MAY      JUN   |  JUL      AUG      SEP   |  OCT      NOV      DEC   |
              | NAME | (MW) |                          |                          |                          |                          |
              |      |      | 1 2 3 4 5 6 7 8 9 0 1 2 3| 4 5 6 7 8 9 0 1 2 3 4 5 6| 7 8 9 0 1 2 3 4 5 6 7 8 9| 0 1 2 3 4 5 6 7 8 9 0 1 2|
              |      |      |                   1      |             2            |       3                  | 4                   5    |
            {Rule}
            {EmptyRow}
            """);
        Array.ForEach(schedule.Units, WriteUnit);
        writer.WriteLine($"{EmptyRow}\n{Rule}");
        WriteWeeks('1', 9, "        WEEKLY PEAK LOAD +EFFECTIVE CAPACITY (MW)) ON MAINTENANCE", schedule.LevelsMw);
        WriteWeeks('0', 4, "        WEEKLY PEAK LOAD + CAPACITY ON MAINTENANCE", schedule.LevelsMw);
    }

    private void WriteWeeks(char control, int blankLines, string title, long[] weeklyMw)
    {
        writer.WriteLine(control);
        writer.Blank(blankLines);
        writer.WriteLine($"{title}\n\n0");
        foreach (long[] quarter in weeklyMw.Chunk(WeeksInQuarter))
        {
            writer.WriteLine(string.Concat(quarter.Select(mw => Whole(mw, 8))));
        }
    }

    private void WriteUnit(int index)
    {
        var (unit, weeks) = (plan.Study.Units[index], MaintenanceSchedule.Mask(plan.Maintenance.Outages[index]));
        var marks = Enumerable
            .Range(0, Core.Calendar.Weeks)
            .Select(week =>
                ((weeks >> week) & 1) == 0 ? ".."
                : unit.Maintenance.IsFixed ? "PP"
                : "AA");
        writer.WriteLine(
            $"  |{unit.Name,-6}|{MaintenanceSchedule.SizeMw(unit),5} |{string.Concat(marks.Chunk(WeeksInQuarter).Select(quarter => string.Concat(quarter) + "|"))}");
    }
}
