using Narp.Core.Estimation;
using Narp.Core.Fortran.Maintenance;
using Narp.Core.Model;
using Narp.Core.Model.Planning;

namespace Narp.Core.Fortran.Report;

/// <summary>
/// What the Fortran's report needs beyond the library's public surface. It is the command line's one way into Core's
/// internals, and hands out plain records only.
/// </summary>
internal sealed class FortranView(CheckedStudy study)
{
    private readonly Plan plan = study.Plan;

    public Printouts Printouts => plan.Settings.Printouts;

    /// <summary>TRAOUT records the Fortran's linear programs, so modern rules have none.</summary>
    public bool WritesTransfers => Printouts.Transfers && plan.Rules == Rules.Fortran;

    /// <summary>The flow limit that the report prints for an area that has none.</summary>
    public static double UnlimitedMw => SizeLimits.Mw;

    public static List<TransferRecord> Transfers(SimulatedYear year) => ((FortranOutcome)year.Outcome).Transfers;

    /// <summary>For each week of the year, whether a unit is on one of these outages.</summary>
    public bool[] WeeksOf(PlannedOutages outages)
    {
        ulong mask = plan.Maintenance.MaskOf(outages);
        return [.. Enumerable.Range(0, CalendarYear.Weeks).Select(week => ((mask >> week) & 1) == 1)];
    }

    /// <summary>An area's histograms: the number of years whose result fell in each bin.</summary>
    public static YearCounts Distributions(SampledResults results, int area)
    {
        var histograms = results.Tally.Fortran.Histograms;
        long[] Of(Distribution distribution) => histograms.Observations(area, distribution, results.Strata);
        return new YearCounts(
            Of(Distribution.DailyPeaks),
            Of(Distribution.Hours),
            Of(Distribution.Energy),
            histograms.EnergyBinMwh
        );
    }

    public AreaSchedule Schedule(int area) => plan.Maintenance.Areas[area];

    public ListedUnit[] GivenUp(int area) => Schedule(area) is FortranAreaSchedule fortran ? fortran.GivenUp : [];

    /// <summary>The Fortran's clock at a step: the hours since the start of the run.</summary>
    public long Clock(int year, int step)
    {
        int hour = plan.Settings.DailyPeaksOnly ? plan.Calendar.DayAt(step).EndStep : step + 1;
        return ((year - 1L) * FortranYear.Hours) + hour;
    }

    public FortranSums SumsOf(SimulatedYear year)
    {
        var losses = new LossTable(plan);
        losses.Add(year.Outcome);
        return new FortranSums(plan, [(losses, 1)], isByYear: true);
    }

    public FortranSums SumsOf(SampledResults results)
    {
        var tally = results.Tally.Fortran;
        bool isByYear = tally.KeepsYearsUpTo(results.Years);
        var tables = isByYear
            ? tally.YearlyTables().Select(losses => (losses, 1.0))
            : tally.Losses.Select((losses, weather) => (losses, results.Strata.YearsStoodFor(weather)));
        return new FortranSums(plan, tables, isByYear);
    }
}

/// <summary>An area's distributions of yearly values.</summary>
internal sealed record YearCounts(long[] DailyPeaks, long[] Hours, long[] Energy, int EnergyBinMwh);
