using Narp.Core.Fortran;
using Narp.Core.Fortran.Report;
using static Narp.Console.Reports.Fortran.FortranFormat;

namespace Narp.Console.Reports.Fortran;

/// <summary>TRAOUT: a record for each linear program.</summary>
internal sealed class TransferWriter(CheckedStudy study, TextWriter writer)
{
    public const string FileName = "TRAOUT";

    private const int NumbersOnLine = 20;

    private readonly FortranView view = new(study);

    public static bool IsAskedFor(CheckedStudy study) => new FortranView(study).WritesTransfers;

    public void Write(SimulatedYear year)
    {
        foreach (var record in FortranView.Transfers(year))
        {
            long clock = view.Clock(year.Number, record.Step);
            writer.WriteRow(Whole(clock, 13), Whole(record.Step + 1, 6), Whole(record.IsEmergency ? 1 : 0, 3));
            WriteUnits(record);
            foreach (var area in record.Areas)
            {
                string figures = record.IsEmergency ? EmergencyFigures(area) : ScheduledFigures(area);
                writer.WriteRow(Fixed(area.Area + 1, 8, 0), figures);
            }

            foreach (var tie in record.Ties)
            {
                WriteTie(tie);
            }
        }
    }

    // The count of units comes first, and a derated unit's number is negative.
    private void WriteUnits(TransferRecord record)
    {
        var numbers = record.Units.Select(unit => unit.IsDerated ? -(unit.Unit + 1) : unit.Unit + 1);
        foreach (int[] line in numbers.Prepend(record.Units.Length).Chunk(NumbersOnLine))
        {
            writer.WriteLine(string.Concat(line.Select(UnitColumn)));
        }
    }

    // Scripts read these by fixed columns, since a number of -100 or below touches the one before it.
    private static string UnitColumn(int number) => Math.Abs(number) < 1000 ? Tight(number, 4) : Whole(number, 4);

    private void WriteTie(TransferTie tie) =>
        writer.WriteRow(
            Whole(tie.Tie + 1, 8),
            Whole(tie.From + 1, 5),
            Whole(tie.To + 1, 5),
            Fixed(tie.State.Admittance, 10, 0),
            Fixed(tie.State.ForwardMw, 10, 0),
            Fixed(tie.State.ReverseMw, 10, 0),
            Fixed(tie.FlowMw, 10, 0)
        );

    // The Fortran stores injections with the opposite sign, so a zero prints as -0.
    private static double Injection(TransferArea area) => -(0 - area.InjectionMw);

    private static string ScheduledFigures(TransferArea area) =>
        string.Concat(
            Fixed(area.RequestedMw, 10, 2),
            Fixed(Injection(area), 12, 2),
            Fixed(area.CapacityMw, 12, 2),
            Fixed(area.LoadMw, 12, 2)
        );

    private static string EmergencyFigures(TransferArea area) =>
        string.Concat(
            Fixed(Injection(area), 8, 0),
            Fixed(area.CurtailmentMw, 13, 0),
            Fixed(area.RequestedMw, 13, 0),
            Fixed(area.LoadMw, 13, 0),
            Fixed(area.ImportLimitMw, 13, 0)
        );
}
