using Narp.Core.FortranRules;
using Narp.Core.Views;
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
            writer.WriteLine($"{Whole(clock, 13)}{Whole(record.Step + 1, 6)}{Whole(record.IsEmergency ? 1 : 0, 3)}");
            WriteUnits(record);
            foreach (var area in record.Areas)
            {
                writer.WriteLine(
                    Fixed(area.Area + 1, 8, 0) + (record.IsEmergency ? EmergencyRow(area) : ScheduledRow(area))
                );
            }

            foreach (var (tie, from, to, state, flowMw) in record.Ties)
            {
                writer.WriteLine(
                    $"{Whole(tie + 1, 8)}{Whole(from + 1, 5)}{Whole(to + 1, 5)}"
                        + $"{Fixed(state.Admittance, 10, 0)}{Fixed(state.ForwardMw, 10, 0)}{Fixed(state.ReverseMw, 10, 0)}{Fixed(flowMw, 10, 0)}"
                );
            }
        }
    }

    // Their count comes first. Scripts read these by column, for a derated unit from 100 on touches the one before it.
    private void WriteUnits(TransferRecord record)
    {
        var numbers = record
            .Units.Select(unit => unit.IsDerated ? -(unit.Unit + 1) : unit.Unit + 1)
            .Prepend(record.Units.Length);
        foreach (int[] line in numbers.Chunk(NumbersOnLine))
        {
            writer.WriteLine(
                string.Concat(
                    line.Select(number => number is > -1000 and < 1000 ? Invariant($"{number, 4}") : Whole(number, 4))
                )
            );
        }
    }

    // The Fortran keeps injections with the opposite sign, so none at all prints as -0.
    private static double Injection(TransferArea area) => -(0 - area.InjectionMw);

    private static string ScheduledRow(TransferArea area) =>
        $"{Fixed(area.WishMw, 10, 2)}{Fixed(Injection(area), 12, 2)}{Fixed(area.CapacityMw, 12, 2)}{Fixed(area.LoadMw, 12, 2)}";

    private static string EmergencyRow(TransferArea area) =>
        $"{Fixed(Injection(area), 8, 0)}{Fixed(area.CurtailmentMw, 13, 0)}{Fixed(area.WishMw, 13, 0)}{Fixed(area.LoadMw, 13, 0)}{Fixed(area.ImportLimitMw, 13, 0)}";
}
