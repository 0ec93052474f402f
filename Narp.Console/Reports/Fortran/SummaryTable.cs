using static Narp.Console.FortranFormat;

namespace Narp.Console;

internal sealed class SummaryTable(Results results, LossTables losses, TextWriter writer)
{
    /// <summary>The Fortran was written for ERCOT, and calls every pool that.</summary>
    public const string PoolLabel = "ERCOT";

    public void Write(bool peaksOnly, int number)
    {
        writer.WriteLine($"1\n                              TABLE{Whole(number, 5)}\n                         SUMMARY OF RESULTS\n\n" + (peaksOnly
            ? """
                        AREA       PEAK        INSTALLED   AREA                                                          ----------------
                                               CAPACITY    PCT RES     MAGN      PCT SD
              """
            : """
                        AREA       PEAK        INSTALLED   AREA           HLOLE                   EUE                LOLE
                                                                     ----------------        ----------------     ----------------
                                               CAPACITY    PCT RES   MAGN      PCT SD        MAGN      PCT SD     MAGN      PCT SD
              """));
        foreach (var (index, place) in results.Places.Index())
        {
            var (mean, reserve) = (losses.Total(index), place.Reserve);
            string start = place == results.Pool ? $" \n          {PoolLabel}" : $"          {place.Name,-5}";
            string days = $"{Fixed(mean.Days, peaksOnly ? 12 : 10, 3)}{Fixed(PercentError(place.Lole), 10, 3)}";
            string hours =
                $"{Fixed(mean.Hours, 12, 3)}{Fixed(PercentError(place.Hlole), 11, 3)}{Fixed(mean.Mwh, 12, 0)}{Fixed(PercentError(place.Eue), 11, 0)}";
            writer.WriteLine(
                $"{start}{Fixed(reserve.PeakMw, 11, 0)}{Fixed((float)reserve.InstalledMw, 13, 0)}{Fixed((float)reserve.MarginPercent, 10, 1)}{(peaksOnly ? "" : hours)}{days}");
        }
    }

    // The Fortran's variance has divisor n.
    private float PercentError(Estimate estimate) =>
        estimate.Mean > 0 ? (float)(100 * estimate.StandardError * Math.Sqrt((results.Years - 1.0) / results.Years) / estimate.Mean) : 0;
}
