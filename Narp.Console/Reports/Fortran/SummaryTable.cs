using Narp.Core.Views;
using static Narp.Console.Reports.Fortran.FortranFormat;

namespace Narp.Console.Reports.Fortran;

internal sealed class SummaryTable(Results results, FortranSums sums, TextWriter writer)
{
    /// <summary>The Fortran was written for ERCOT, and calls every pool that.</summary>
    public const string PoolLabel = "ERCOT";

    public void Write(bool peaksOnly, int number)
    {
        writer.WriteLine(
            $"1\n                              TABLE{Whole(number, 5)}\n                         SUMMARY OF RESULTS\n\n"
                + (
                    peaksOnly
                        ? """
                                  AREA       PEAK        INSTALLED   AREA                                                          ----------------
                                                         CAPACITY    PCT RES     MAGN      PCT SD
                        """
                        : """
                                  AREA       PEAK        INSTALLED   AREA           HLOLE                   EUE                LOLE
                                                                               ----------------        ----------------     ----------------
                                                         CAPACITY    PCT RES   MAGN      PCT SD        MAGN      PCT SD     MAGN      PCT SD
                        """
                )
        );
        foreach (var (index, place) in results.Places.Index())
        {
            var mean = sums[index, null, Cause.Both].Over(results.Years);
            var reserve = place.Reserve;
            string name = place == results.Pool ? $" \n          {PoolLabel}" : $"          {place.Name, -5}";
            writer.Write(
                $"{name}{Fixed(reserve.PeakMw, 11, 0)}{Fixed((float)reserve.InstalledMw, 13, 0)}{Fixed((float)reserve.MarginPercent, 10, 1)}"
            );
            if (!peaksOnly)
            {
                writer.Write(
                    $"{Fixed(mean.Hours, 12, 3)}{Fixed(PercentError(index, place.Hlole, row => row.Hours), 11, 3)}"
                );
                writer.Write($"{Fixed(mean.Mwh, 12, 0)}{Fixed(PercentError(index, place.Eue, row => row.Mwh), 11, 0)}");
            }

            writer.WriteLine(
                $"{Fixed(mean.Days, peaksOnly ? 12 : 10, 3)}{Fixed(PercentError(index, place.Lole, row => row.Days), 10, 3)}"
            );
        }
    }

    private float PercentError(int place, Estimate estimate, Func<LossRow, float> figure) =>
        sums.PercentError(place, results.Years, figure, estimate);
}
