using static Narp.Console.FortranFormat;

namespace Narp.Console;

/// <summary>TRAOUT: a record for each linear program.</summary>
internal sealed class TransferWriter(Plan plan, TextWriter writer)
{
    public const string FileName = "TRAOUT";

    public void Write(YearOutcome outcome)
    {
        foreach (var record in outcome.Transfers)
        {
            int hour = plan.Settings.DailyPeaksOnly ? plan.Calendar.DayAt(record.Step).EndStep : record.Step + 1;
            writer.WriteLine(
                $"{Whole(((outcome.Year - 1L) * FortranYear.Hours) + hour, 13)}{Whole(hour, 6)}{Whole(record.IsEmergency ? 1 : 0, 3)}");
            writer.WriteLine(
                Whole(record.Units.Length, 4)
                    + string.Concat(record.Units.Select(unit => Whole((unit.IsDerated ? -1 : 1) * (unit.Unit + 1), 4))));
            foreach (var area in record.Areas)
            {
                writer.WriteLine(Fixed(area.Area + 1, 8, 0) + (record.IsEmergency ? EmergencyRow(area) : ScheduledRow(area)));
            }

            foreach (var (tie, from, to, state, flowMw) in record.Ties)
            {
                writer.WriteLine(
                    $"{Whole(tie + 1, 8)}{Whole(from + 1, 5)}{Whole(to + 1, 5)}"
                    + $"{Fixed(state.Admittance, 10, 0)}{Fixed(state.ForwardMw, 10, 0)}{Fixed(state.ReverseMw, 10, 0)}{Fixed(flowMw, 10, 0)}");
            }
        }
    }

    // The Fortran keeps injections with the opposite sign, so none at all prints as -0.
    private static double Injection(TransferArea area) => -(0 - area.InjectionMw);

    private static string ScheduledRow(TransferArea area) =>
        $"{Fixed(area.WishMw, 10, 2)}{Fixed(Injection(area), 12, 2)}{Fixed(area.CapacityMw, 12, 2)}{Fixed(area.LoadMw, 12, 2)}";

    private static string EmergencyRow(TransferArea area) =>
        $"{Fixed(Injection(area), 8, 0)}{Fixed(area.CurtailmentMw, 13, 0)}{Fixed(area.WishMw, 13, 0)}{Fixed(area.LoadMw, 13, 0)}{Fixed(area.ImportLimitMw, 13, 0)}";
}
