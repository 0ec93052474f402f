using Narp.Core.Fortran.Report;
using static Narp.Console.Reports.Fortran.FortranFormat;

namespace Narp.Console.Reports.Fortran;

/// <summary>The tables that echo the study's input, which the Fortran's option D = 1 asks for.</summary>
internal sealed class InputTables(CheckedStudy checkedStudy, TextWriter writer)
{
    public const int Count = 6;

    private const string Margin = "     ";

    private const string AreaColumns = """
             AREA   PEAK   LOAD FORECAST   OUTAGE WINDOW  FORBIDDEN PERIOD  SUM OF FLOWS
                     MW   UNCERTAINTY (%)  BEG WK  END WK  BEG WK  END WK     CONSTRAINT
        """;

    private const string UnitColumns = """
             UNIT NAME  LOCATION       CAPACITY FOR SEASON        DFOR     FOR    DERAT.  PRESCH.  FIRST OUTAGE  SECOND OUTAGE
                                      1      2      3      4                       %     OR AUTO     ST   DUR      ST   DUR

        """;

    private const string TieColumns = """
             LINE NO  FROM  TO    STATE  ADMITANCE  CAPACITY(+)  CAPACITY(-)  PROBABILITY

                                          PER UNIT
        """;

    private const string DeratingColumns = """
             LINE     UNITS DERATING THIS LINE     DERATING FACTORS
                                                   FORWARD BACKWARD

        """;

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

    private void WriteHeading(int number, string title, int ruleLength, string columns)
    {
        string indent = Blanks(40);
        writer.WriteLine('1');
        writer.WriteBlankLines(5);
        writer.WriteRow(indent, "TABLE", Whole(number, 4));
        writer.WriteRow(indent, title);
        writer.WriteRow(indent, new string('-', ruleLength));
        writer.WriteLine();
        writer.WriteLine(columns);
    }

    private void WriteAreas()
    {
        WriteHeading(1, "SYSTEM DATA", ruleLength: 11, AreaColumns);
        foreach (var (area, reserve) in study.Areas.Zip(checkedStudy.Reserves))
        {
            writer.WriteRow(
                Margin,
                area.Name.PadRight(4),
                Fixed(reserve.PeakMw, 9, 0),
                Fixed(area.ForecastUncertaintyPercent, 9, 2),
                Whole(area.OutageWindow.First, 12),
                Whole(area.OutageWindow.Last, 8),
                Whole(area.ForbiddenPeriod.First, 8),
                Whole(area.ForbiddenPeriod.Last, 8),
                Fixed(Math.Min(area.FlowLimitMw, FortranView.UnlimitedMw), 15, 0)
            );
        }
    }

    private void WriteUnits()
    {
        WriteHeading(2, "UNIT DATA", ruleLength: 8, UnitColumns);
        foreach (var unit in study.Units)
        {
            var planned = unit.Maintenance;
            var capacities = unit.SeasonalCapacityMw.Select(mw => Fixed(mw * (unit.Profile?.Max ?? 1), 7, 0));
            writer.WriteRow(
                Margin,
                Name(unit.Name, 12),
                unit.Area.PadRight(9),
                string.Concat(capacities),
                Probability(unit.DeratedOutageRate, 8),
                Probability(unit.ForcedOutageRate, 9),
                Fixed(unit.DeratingPercent, 7, 0),
                Blanks(5),
                planned.IsFixed ? "P" : "A",
                Whole(planned.FirstStartWeek, 10),
                Whole(planned.FirstWeeks, 6),
                Whole(planned.SecondStartWeek, 8),
                Whole(planned.SecondWeeks, 6)
            );
        }
    }

    private void WriteContracts()
    {
        WriteHeading(3, "FIRM CONTRACTS", ruleLength: 13, "     FROM  TO    BEG DAY  END DAY        MW\n");
        foreach (var contract in study.Contracts)
        {
            writer.WriteRow(
                Margin,
                Name(contract.From, 6),
                contract.To.PadRight(4),
                Whole(contract.FirstDay, 7),
                Whole(contract.LastDay, 11),
                Whole((long)contract.Mw, 11)
            );
        }
    }

    private void WriteOwners()
    {
        WriteHeading(4, "OWNERSHIP DATA", ruleLength: 13, "     UNIT NAME  PERCENT OWNERSHIP OF AREA\n");

        // The numbers line up at their first digit.
        var numbers = Enumerable.Range(1, study.Areas.Length).Select(area => Invariant($"{area}").PadRight(6));
        writer.WriteRow(Blanks(16), string.Concat(numbers).TrimEnd());
        foreach (var unit in view.Printouts.JointlyOwned(study.Units))
        {
            var percents = unit.OwnershipPercent.Select(percent => Fixed(percent, 6, 1));
            writer.WriteRow(Margin, unit.Name.PadRight(10), string.Concat(percents));
        }
    }

    private void WriteTies()
    {
        WriteHeading(5, "LINE DATA", ruleLength: 9, TieColumns);
        foreach (var tie in study.Ties)
        {
            string label = Whole(tie.Number, 7) + Blanks(7) + Name(tie.From, 6) + tie.To.PadRight(4);
            foreach (var (index, state) in tie.States.Index())
            {
                writer.WriteRow(
                    index == 0 ? label : Blanks(24),
                    Whole(index + 1, 6),
                    Fixed(state.Admittance, 11, 3),
                    Fixed(state.ForwardMw, 10, 1),
                    Fixed(state.ReverseMw, 13, 1),
                    Fixed(state.Probability, 13, 5)
                );
            }
        }
    }

    private void WriteDeratings()
    {
        WriteHeading(6, "LINE DERATING DATA", ruleLength: 19, DeratingColumns);
        foreach (var rule in study.DeratingRules)
        {
            string units = string.Concat(rule.Units.Select(unit => Name(unit, 8)));
            writer.WriteRow(
                Whole(rule.TieNumber, 8),
                Blanks(5),
                units.PadRight(31),
                Fixed(rule.ForwardFactor, 6, 2),
                Fixed(rule.BackwardFactor, 6, 2)
            );
        }
    }
}
