using Narp.Core.Fortran.Report;
using static Narp.Console.Reports.Fortran.FortranFormat;

namespace Narp.Console.Reports.Fortran;

/// <summary>The tables of losses by area, forecast level and cause: for one year, or the final results.</summary>
internal sealed class LossTables(CheckedStudy study, FortranSums losses, TextWriter writer)
{
    private const string PoolHeading = " \n           POOL STATISTICS\n";

    private const string PeakColumns = """
          AREA FORECAST    PEAK STATISTICS           REMARKS
          NO   NO          LOLE       XLOL
                           (DAYS/YR)   MW
        """;

    private const string HourlyColumns = """
          AREA FORECAST    HOURLY STATISTICS           PEAK STATISTICS           REMARKS
          NO   NO       HLOLE    XLOL       EUE       LOLE       XLOL
                        (HRS/YR)  (MW)      (MWH)     (DAYS/YR)  (MW)
        """;

    private static readonly (Cause Cause, string Remark)[] Causes =
    [
        (Cause.Generation, "GC"),
        (Cause.Transmission, "TC"),
        (Cause.Both, "GT"),
    ];

    private readonly int levels = study.ForecastWeights.Count;
    private readonly bool peaksOnly = study.Settings.DailyPeaksOnly;

    public void WriteYear(int year, int number)
    {
        WriteHeading(number, $"                      RESULTS AFTER{Whole(year, 7)} REPLICATIONS");
        for (int place = 0; place <= study.Pool; place++)
        {
            if (place == study.Pool)
            {
                writer.WriteLine(PoolHeading);
            }

            WriteLevels(place, YearLevelFigures);
            WriteRows(place, level: null, sums => MeanFigures(sums, years: 1, decimals: 2));
        }
    }

    public void WriteFinal(int years, int number)
    {
        WriteHeading(number, $"               FINAL RESULTS AFTER{Whole(years, 7)} REPLICATIONS");
        for (int area = 0; area < study.Pool; area++)
        {
            if (levels > 1)
            {
                WriteLevels(area, sums => MeanFigures(sums, years, decimals: 2));
                writer.WriteLine(' ');
            }

            WriteRows(area, level: null, sums => MeanFigures(sums, years, decimals: 2));
            writer.WriteLine(" \n");
        }

        writer.WriteLine(PoolHeading);
        if (levels > 1)
        {
            WriteLevels(study.Pool, sums => MeanFigures(sums, years, decimals: 2));
        }

        writer.WriteLine(' ');
        WriteRows(study.Pool, level: null, sums => MeanFigures(sums, years, decimals: 3));
    }

    private void WriteHeading(int number, string title)
    {
        writer.WriteLine('1');
        writer.WriteRow(Blanks(31), "TABLE", Whole(number, 5));
        writer.WriteLine($"\n{title}\n");
        writer.WriteLine(peaksOnly ? PeakColumns : HourlyColumns);
    }

    private void WriteLevels(int place, Func<LossRow, string> figures)
    {
        for (int level = 0; level < levels; level++)
        {
            WriteRows(place, level, figures);
        }
    }

    /// <param name="level">Null for the average over the forecast levels.</param>
    private void WriteRows(int place, int? level, Func<LossRow, string> figures)
    {
        string placeLabel = place == study.Pool ? Blanks(4) : Whole(place + 1, 4);
        string levelLabel = level is int index ? Whole(index + 1, 4) : "  AV";
        foreach (var (cause, remark) in Causes)
        {
            var sums = losses[place, level, cause];
            writer.WriteRow(placeLabel, levelLabel, figures(sums), Blanks(12), remark);
        }
    }

    // In one year at one forecast level, the hours and days with a loss are whole numbers.
    private string YearLevelFigures(LossRow sums)
    {
        if (peaksOnly)
        {
            return PeakFigures(sums, years: 1);
        }

        return string.Concat(
            Whole((long)sums.Hours, 9),
            Fixed(sums.MeanMw, 13, 2),
            Whole((long)Math.Round(sums.Mwh), 10),
            Whole((long)sums.Days, 9),
            Fixed(sums.MeanPeakMw, 13, 2)
        );
    }

    private string MeanFigures(LossRow sums, int years, int decimals)
    {
        if (peaksOnly)
        {
            return PeakFigures(sums, years);
        }

        var mean = sums.Over(years);
        return string.Concat(
            Fixed(mean.Hours, 12, decimals),
            Fixed(sums.MeanMw, 10, 2),
            Fixed(mean.Mwh, 10, 0),
            Fixed(mean.Days, 12, decimals),
            Fixed(sums.MeanPeakMw, 10, 2)
        );
    }

    private static string PeakFigures(LossRow sums, int years) =>
        Fixed(sums.Over(years).Days, 17, 2) + Fixed(sums.MeanPeakMw, 10, 2);
}
