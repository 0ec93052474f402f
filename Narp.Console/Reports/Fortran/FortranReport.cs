using Narp.Core.Fortran.Report;

namespace Narp.Console.Reports.Fortran;

/// <summary>
/// output.txt: the Fortran's report, down to its carriage-control digits and its spelling. Users' scripts read it.
/// </summary>
internal sealed class FortranReport(CheckedStudy study, TextWriter writer)
{
    public const string FileName = "output.txt";

    private const int TitleIndent = 23;
    private const int TitleWidth = 100;

    private readonly FortranView view = new(study);
    private int lastTable;

    public bool ListsYears => view.Printouts.YearlyTables;

    public void WriteOpening()
    {
        foreach (string line in study.Study.Title)
        {
            writer.WriteLine((FortranFormat.Blanks(TitleIndent) + line).PadRight(TitleWidth));
        }

        OptionsSection.Write(writer, study);
        if (view.Printouts.InputTables)
        {
            new InputTables(study, writer).Write();
            lastTable += InputTables.Count;
        }

        var schedules = new MaintenanceTables(study, writer);
        for (int area = 0; area < study.Pool; area++)
        {
            // As in the Fortran, a schedule uses up a table number even if it is not printed.
            int number = NextTable();
            if (view.Printouts.MaintenanceTables)
            {
                schedules.Write(area, number);
            }
            else
            {
                schedules.WriteInfeasible(area);
            }
        }
    }

    public void WriteYear(SimulatedYear year) =>
        new LossTables(study, view.SumsOf(year), writer).WriteYear(year.Number, NextTable());

    public void WriteResults(SampledResults results)
    {
        var sums = view.SumsOf(results);
        new LossTables(study, sums, writer).WriteFinal(results.Years, NextTable());
        new SummaryTable(results, sums, writer).Write(NextTable());
        for (int area = 0; area < study.Pool; area++)
        {
            DistributionTable.Write(writer, results, area, NextTable());
        }
    }

    private int NextTable()
    {
        lastTable++;
        return lastTable;
    }
}
