using Narp.Core.Views;
using static Narp.Console.Reports.Fortran.FortranFormat;

namespace Narp.Console.Reports.Fortran;

internal static class DistributionTable
{
    public static void Write(TextWriter writer, SampledResults results, int area, int number)
    {
        writer.WriteLine(
            $"""
            1                                                        TABLE{Whole(number, 5)}

                                                      PROBABILITY DISTRIBUTIONS FOR AREA{Whole(area + 1, 3)}


                       DAILY PEAK LOLES PER YEAR             HOURLY LOLES PER YEAR                        ANNUAL UNSERVED ENERGY (MWH)

             NUMBER    OBSERVATIONS   PROBABILITY          OBSERVATIONS   PROBABILITY              LIMIT (MWH)    OBSERVATIONS   PROBABILITY

            """
        );
        var counts = FortranView.Distributions(results, area);
        long[][] columns = [counts.DailyPeaks, counts.Hours, counts.Energy];
        for (int bin = 0; bin < counts.Hours.Length; bin++)
        {
            string Pair(int column, int width, int decimals) =>
                Fixed(columns[column][bin], width, 0)
                + Fixed((float)columns[column][bin] / results.Years, 10 + decimals, decimals);
            writer.WriteLine(
                $"{Whole(bin, 5)}{Pair(0, 15, 3)}{Pair(1, 23, 3)}{Whole((long)bin * counts.EnergyBinMwh, 25)}{Pair(2, 17, 4)}"
            );
        }
    }
}
