using Narp.Core.Views;
using static Narp.Console.Reports.Fortran.FortranFormat;

namespace Narp.Console.Reports.Fortran;

/// <summary>The tables of losses by area, forecast level and cause: for one year, or the final results.</summary>
internal sealed class LossTables(CheckedStudy study, FortranSums losses, TextWriter writer)
{
    private static readonly (Cause Cause, string Remark)[] Causes =
    [
        (Cause.Generation, "GC"),
        (Cause.Transmission, "TC"),
        (Cause.Both, "GT"),
    ];

    private readonly int levels = study.ForecastWeights.Count;
    private readonly bool peaksOnly = study.Settings.DailyPeaksOnly;
    private int years = 1;
    private bool isFinal;

    public void WriteYear(int year, int number)
    {
        Heading(number, $"                      RESULTS AFTER{Whole(year, 7)} REPLICATIONS");
        for (int place = 0; place <= study.Pool; place++)
        {
            writer.Write(place == study.Pool ? " \n           POOL STATISTICS\n\n" : "");
            WriteLevels(place);
            WriteRows(place, null);
        }
    }

    public void WriteFinal(int totalYears, int number)
    {
        years = totalYears;
        isFinal = true;
        Heading(number, $"               FINAL RESULTS AFTER{Whole(years, 7)} REPLICATIONS");
        for (int place = 0; place <= study.Pool; place++)
        {
            writer.Write(place == study.Pool ? " \n           POOL STATISTICS\n\n" : "");
            if (levels > 1)
            {
                WriteLevels(place);
            }

            writer.Write(levels > 1 || place == study.Pool ? " \n" : "");
            WriteRows(place, null);
            writer.Write(place == study.Pool ? "" : " \n\n");
        }
    }

    private void Heading(int number, string title) =>
        writer.WriteLine(
            $"1\n                               TABLE{Whole(number, 5)}\n\n{title}\n\n"
                + (
                    peaksOnly
                        ? """
                          AREA FORECAST    PEAK STATISTICS           REMARKS
                          NO   NO          LOLE       XLOL
                                           (DAYS/YR)   MW
                        """
                        : """
                          AREA FORECAST    HOURLY STATISTICS           PEAK STATISTICS           REMARKS
                          NO   NO       HLOLE    XLOL       EUE       LOLE       XLOL
                                        (HRS/YR)  (MW)      (MWH)     (DAYS/YR)  (MW)
                        """
                )
        );

    private void WriteLevels(int place)
    {
        for (int level = 0; level < levels; level++)
        {
            WriteRows(place, level);
        }
    }

    private void WriteRows(int place, int? level)
    {
        string label =
            (place == study.Pool ? "    " : Whole(place + 1, 4)) + (level is int index ? Whole(index + 1, 4) : "  AV");
        foreach (var (cause, remark) in Causes)
        {
            writer.WriteLine(
                $"{label}{Figures(losses[place, level, cause], place, isAverage: level is null)}            {remark}"
            );
        }
    }

    private string Figures(LossRow sums, int place, bool isAverage)
    {
        var mean = sums.Over(years);
        string size = Fixed(sums.MeanMw, isFinal || isAverage ? 10 : 13, 2);
        string peakSize = Fixed(sums.MeanPeakMw, isFinal || isAverage || peaksOnly ? 10 : 13, 2);
        if (peaksOnly)
        {
            return $"{Fixed(mean.Days, 17, 2)}{peakSize}";
        }

        if (!isFinal && !isAverage)
        {
            return $"{Whole((long)sums.Hours, 9)}{size}{Whole((long)Math.Round(sums.Mwh), 10)}{Whole((long)sums.Days, 9)}{peakSize}";
        }

        int decimals = isFinal && isAverage && place == study.Pool ? 3 : 2;
        return $"{Fixed(mean.Hours, 12, decimals)}{size}{Fixed(mean.Mwh, 10, 0)}{Fixed(mean.Days, 12, decimals)}{peakSize}";
    }
}
