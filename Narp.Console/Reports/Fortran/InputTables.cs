using Narp.Core.Views;
using static Narp.Console.Reports.Fortran.FortranFormat;

namespace Narp.Console.Reports.Fortran;

/// <summary>The study as it was read (D = 1).</summary>
internal sealed class InputTables(CheckedStudy checkedStudy, TextWriter writer)
{
    public const int Count = 6;

    private readonly Study study = checkedStudy.Study;
    private readonly FortranView view = new(checkedStudy);

    public void Write()
    {
        WriteAreas();
        WriteUnits();
        WriteContracts();
        WriteOwners();
        WriteTies();
        WriteDeratings();
    }

    private void Heading(int number, string title, int rule, string columns)
    {
        string margin = new(' ', 40);
        writer.Write(
            $"1\n\n\n\n\n\n{margin}TABLE{Whole(number, 4)}\n{margin}{title}\n{margin}{new string('-', rule)}\n\n{columns}\n"
        );
    }

    private void WriteAreas()
    {
        Heading(
            1,
            "SYSTEM DATA",
            11,
            """
                 AREA   PEAK   LOAD FORECAST   OUTAGE WINDOW  FORBIDDEN PERIOD  SUM OF FLOWS
                         MW   UNCERTAINTY (%)  BEG WK  END WK  BEG WK  END WK     CONSTRAINT
            """
        );
        foreach (var (area, reserve) in study.Areas.Zip(checkedStudy.Reserves))
        {
            writer.WriteLine(
                $"     {area.Name, -4}{Fixed(reserve.PeakMw, 9, 0)}{Fixed(area.ForecastUncertaintyPercent, 9, 2)}{Whole(area.OutageWindow.First, 12)}{Whole(area.OutageWindow.Last, 8)}"
                    + $"{Whole(area.ForbiddenPeriod.First, 8)}{Whole(area.ForbiddenPeriod.Last, 8)}{Fixed(Math.Min(area.FlowLimitMw, FortranView.UnlimitedMw), 15, 0)}"
            );
        }
    }

    private void WriteUnits()
    {
        Heading(
            2,
            "UNIT DATA",
            8,
            """
                 UNIT NAME  LOCATION       CAPACITY FOR SEASON        DFOR     FOR    DERAT.  PRESCH.  FIRST OUTAGE  SECOND OUTAGE
                                          1      2      3      4                       %     OR AUTO     ST   DUR      ST   DUR

            """
        );
        foreach (var unit in study.Units)
        {
            var planned = unit.Maintenance;
            writer.WriteLine(
                $"     {Name(unit.Name, 12)}{unit.Area, -9}{string.Concat(unit.SeasonalCapacityMw.Select(mw => Fixed(mw * (unit.Profile?.Max ?? 1), 7, 0)))}"
                    + $"{Probability(unit.DeratedOutageRate, 8)}{Probability(unit.ForcedOutageRate, 9)}{Fixed(unit.DeratingPercent, 7, 0)}     {(planned.IsFixed ? 'P' : 'A')}"
                    + $"{Whole(planned.FirstStartWeek, 10)}{Whole(planned.FirstWeeks, 6)}{Whole(planned.SecondStartWeek, 8)}{Whole(planned.SecondWeeks, 6)}"
            );
        }
    }

    private void WriteContracts()
    {
        Heading(3, "FIRM CONTRACTS", 13, "     FROM  TO    BEG DAY  END DAY        MW\n");
        foreach (var contract in study.Contracts)
        {
            writer.WriteLine(
                $"     {Name(contract.From, 6)}{contract.To, -4}{Whole(contract.FirstDay, 7)}{Whole(contract.LastDay, 11)}{Whole((long)contract.Mw, 11)}"
            );
        }
    }

    private void WriteOwners()
    {
        // The numbers line up at their first digit.
        string numbers = string.Concat(Enumerable.Range(1, study.Areas.Length).Select(area => Invariant($"{area, -6}")))
            .TrimEnd();
        Heading(4, "OWNERSHIP DATA", 13, $"     UNIT NAME  PERCENT OWNERSHIP OF AREA\n\n                {numbers}");
        foreach (var unit in view.Printouts.JointlyOwned(study.Units))
        {
            writer.WriteLine(
                $"     {unit.Name, -10}{string.Concat(unit.OwnershipPercent.Select(percent => Fixed(percent, 6, 1)))}"
            );
        }
    }

    private void WriteTies()
    {
        Heading(
            5,
            "LINE DATA",
            9,
            "     LINE NO  FROM  TO    STATE  ADMITANCE  CAPACITY(+)  CAPACITY(-)  PROBABILITY\n\n                                  PER UNIT"
        );
        foreach (var tie in study.Ties)
        {
            foreach (var (index, state) in tie.States.Index())
            {
                string start =
                    index == 0 ? $"{Whole(tie.Number, 7)}       {Name(tie.From, 6)}{tie.To, -4}" : new string(' ', 24);
                writer.WriteLine(
                    $"{start}{Whole(index + 1, 6)}{Fixed(state.Admittance, 11, 3)}{Fixed(state.ForwardMw, 10, 1)}{Fixed(state.ReverseMw, 13, 1)}{Fixed(state.Probability, 13, 5)}"
                );
            }
        }
    }

    private void WriteDeratings()
    {
        Heading(
            6,
            "LINE DERATING DATA",
            19,
            """
                 LINE     UNITS DERATING THIS LINE     DERATING FACTORS
                                                       FORWARD BACKWARD

            """
        );
        foreach (var rule in study.DeratingRules)
        {
            writer.WriteLine(
                $"{Whole(rule.TieNumber, 8)}     {string.Concat(rule.Units.Select(unit => Name(unit, 8))), -31}{Fixed(rule.ForwardFactor, 6, 2)}{Fixed(rule.BackwardFactor, 6, 2)}"
            );
        }
    }
}
