using static Narp.Console.FortranFormat;

namespace Narp.Console;

internal static class DistributionTable
{
    public static void Write(TextWriter writer, Tally tally, int area, int number)
    {
        writer.WriteLine(
            $"""
            1                                                        TABLE{Whole(number, 5)}

                                                      PROBABILITY DISTRIBUTIONS FOR AREA{Whole(area + 1, 3)}


                       DAILY PEAK LOLES PER YEAR             HOURLY LOLES PER YEAR                        ANNUAL UNSERVED ENERGY (MWH)

             NUMBER    OBSERVATIONS   PROBABILITY          OBSERVATIONS   PROBABILITY              LIMIT (MWH)    OBSERVATIONS   PROBABILITY

            """
        );
        long[][] columns =
        [
            .. Enum.GetValues<Distribution>()
                .Select(distribution => tally.Histograms.Observations(area, distribution, tally.Years)),
        ];
        for (int bin = 0; bin < Histograms.Bins; bin++)
        {
            string Pair(int column, int width, int decimals) =>
                Fixed(columns[column][bin], width, 0)
                + Fixed((float)columns[column][bin] / tally.Years, 10 + decimals, decimals);
            writer.WriteLine(
                $"{Whole(bin, 5)}{Pair(0, 15, 3)}{Pair(1, 23, 3)}{Whole((long)bin * tally.Histograms.EnergyBinMwh, 25)}{Pair(2, 17, 4)}"
            );
        }
    }
}
