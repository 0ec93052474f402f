namespace Narp.Console;

/// <summary>output.txt: the Fortran's report, down to its carriage-control digits and its spelling. Users' scripts read it.</summary>
internal sealed class FortranReport(Plan plan, TextWriter writer)
{
    public const string FileName = "output.txt";

    private int tables;

    public void WriteOpening()
    {
        foreach (string line in plan.Study.Title)
        {
            writer.WriteLine((new string(' ', 23) + line).PadRight(100));
        }

        OptionsSection.Write(writer, plan);
        if (plan.Settings.Printouts.InputTables)
        {
            new InputTables(plan, writer).Write();
            tables += InputTables.Count;
        }

        // The schedules take their numbers whether they are printed or not.
        for (int area = 0; area < plan.AreaCount; area++)
        {
            tables++;
            if (plan.Settings.Printouts.MaintenanceTables)
            {
                new MaintenanceTables(plan, writer).Write(area, tables);
            }
            else
            {
                new MaintenanceTables(plan, writer).WriteGivenUp(area);
            }
        }
    }

    public void WriteYear(YearOutcome outcome)
    {
        var losses = new LossTable(plan);
        losses.Add(outcome);
        var sums = new FortranSums(plan);
        sums.Add(losses);
        new LossTables(plan, sums, writer).WriteYear(outcome.Year, ++tables);
    }

    public void WriteResults(Results results, Tally tally)
    {
        var sums = new FortranSums(plan);
        bool isByYear = tally.LossesByYear.Covers(tally.LastYear);
        foreach (var losses in isByYear ? tally.LossesByYear.Tables() : [tally.Losses])
        {
            sums.Add(losses);
        }

        new LossTables(plan, sums, writer).WriteFinal(tally.Years, ++tables);
        new SummaryTable(results, sums, isByYear, writer).Write(plan.Settings.DailyPeaksOnly, ++tables);
        for (int area = 0; area < plan.AreaCount; area++)
        {
            DistributionTable.Write(writer, tally, area, ++tables);
        }
    }
}
