using Narp.Core.Fortran.Report;
using static Narp.Console.Reports.Fortran.FortranFormat;

namespace Narp.Console.Reports.Fortran;

/// <summary>How many years of an area had each count of losses, and each amount of unserved energy.</summary>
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
        for (int bin = 0; bin < counts.Hours.Length; bin++)
        {
            writer.WriteRow(
                Whole(bin, 5),
                Fixed(counts.DailyPeaks[bin], 15, 0),
                Fixed(Share(counts.DailyPeaks[bin], results), 13, 3),
                Fixed(counts.Hours[bin], 23, 0),
                Fixed(Share(counts.Hours[bin], results), 13, 3),
                Whole((long)bin * counts.EnergyBinMwh, 25),
                Fixed(counts.Energy[bin], 17, 0),
                Fixed(Share(counts.Energy[bin], results), 14, 4)
            );
        }
    }

    private static float Share(long years, SampledResults results) => (float)years / results.Years;
}
