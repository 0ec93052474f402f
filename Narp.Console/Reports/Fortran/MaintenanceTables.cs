using Narp.Core.Fortran.Report;
using Narp.Core.Model.Planning;
using static Narp.Console.Reports.Fortran.FortranFormat;

namespace Narp.Console.Reports.Fortran;

/// <summary>An area's weekly peaks and planned outages, which the Fortran's option M = 1 asks for.</summary>
internal sealed class MaintenanceTables(CheckedStudy study, TextWriter writer)
{
    private const int WeeksInQuarter = 13;
    private const int UnitsOnPage = 41;

    private const string Rule = """
          ---------------------------------------------------------------------------------------------------------------------------
        """;

    private const string EmptyRow = """
          |      |      |                          |                          |                          |                          |
        """;

    private const string RuleOverMonths = """
          |      |      |-----------------------------------------------------------------------------------------------------------|
        """;

    private const string TensOfWeeks = """
          |      |      |                   1      |             2            |       3                  | 4                   5    |
        """;

    private readonly FortranView view = new(study);

    public void Write(int area, int number)
    {
        var schedule = view.Schedule(area);
        WriteWeeks('1', blankLines: 9, "      WEEKLY PEAK LOAD BEFORE MAINTENANCE SCHEDULING", schedule.PeaksMw);
        writer.WriteRow("1", Blanks(51), "PLANNED MAINTENANCE SCHEDULE FOR AREA", Whole(area + 1, 3));
        writer.WriteLine();
        writer.WriteRow(Blanks(51), new string('-', 32));
        WriteHeading(number, isFirstPage: true);
        WriteInfeasible(area);
        foreach (var (row, unit) in schedule.Units.Index())
        {
            if (row > 0 && row % UnitsOnPage == 0)
            {
                WriteFoot();
                WriteHeading(number, isFirstPage: false);
            }

            WriteUnit(unit);
        }

        WriteFoot();
        WriteWeeks(
            '1',
            blankLines: 9,
            "        WEEKLY PEAK LOAD +EFFECTIVE CAPACITY (MW)) ON MAINTENANCE",
            schedule.LevelsMw
        );
        WriteWeeks('0', blankLines: 4, "        WEEKLY PEAK LOAD + CAPACITY ON MAINTENANCE", schedule.LevelsMw);
    }

    /// <summary>The units that could not be scheduled. The Fortran lists them even without a schedule.</summary>
    public void WriteInfeasible(int area)
    {
        foreach (var (unit, outages) in view.GivenUp(area))
        {
            string name = study.Study.Units[unit].Name.PadRight(6);
            string firstStart = Tight(outages.FirstStartWeek, 2);
            string secondStart = Tight(outages.SecondStartWeek, 2);
            writer.WriteLine(
                $"""
                          SCHEDULE FOR  GENERATOR **{name}**  IS NOT FEASIBLE
                          THIS UNIT IS SCHEDULED WITH PRESPECIFIED PARAMETERS AS FOLLOWS:
                          BEGINING FIRST OUTAGE ={firstStart}  DURATION ={Tight(outages.FirstWeeks, 2)}
                          BEGINING SECOND OUTAGE ={secondStart}  DURATION  ={Tight(outages.SecondWeeks, 2)}
                """
            );
        }
    }

    private void WriteHeading(int number, bool isFirstPage) =>
        writer.WriteLine(
            $"""
                                                                           TABLE{Whole(number, 4)}


            {Rule}
              |      |      |                                                                                                           |
              |      |      |                                                  MONTHS                                                   |
              |      |      |                                                                                                           |
            {(isFirstPage ? RuleOverMonths : Rule)}
            {EmptyRow}
              | UNIT | CAP  |  JAN      FEB      MAR   |  APR      MAY      JUN   |  JUL      AUG      SEP   |  OCT      NOV      DEC   |
              | NAME | (MW) |                          |                          |                          |                          |
              |      |      | 1 2 3 4 5 6 7 8 9 0 1 2 3| 4 5 6 7 8 9 0 1 2 3 4 5 6| 7 8 9 0 1 2 3 4 5 6 7 8 9| 0 1 2 3 4 5 6 7 8 9 0 1 2|
            {(isFirstPage ? TensOfWeeks : EmptyRow)}
            {Rule}
            {EmptyRow}
            """
        );

    private void WriteFoot() => writer.WriteLine($"{EmptyRow}\n{Rule}");

    private void WriteWeeks(char control, int blankLines, string title, double[] weeklyMw)
    {
        writer.WriteLine(control);
        writer.WriteBlankLines(blankLines);
        writer.WriteLine($"{title}\n\n0");
        foreach (double[] quarter in weeklyMw.Chunk(WeeksInQuarter))
        {
            writer.WriteLine(string.Concat(quarter.Select(mw => Whole((long)mw, 8))));
        }
    }

    private void WriteUnit(ListedUnit listed)
    {
        var unit = study.Study.Units[listed.Unit];
        string mark = listed.Outages.IsFixed ? "PP" : "AA";
        var marks = view.WeeksOf(listed.Outages).Select(isOut => isOut ? mark : "..");
        string quarters = string.Concat(marks.Chunk(WeeksInQuarter).Select(quarter => string.Concat(quarter) + "|"));
        writer.WriteLine($"  |{unit.Name.PadRight(6)}|{Tight((long)unit.NameplateMw, 5)} |{quarters}");
    }
}
