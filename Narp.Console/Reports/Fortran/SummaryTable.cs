using Narp.Core.Fortran.Report;
using static Narp.Console.Reports.Fortran.FortranFormat;

namespace Narp.Console.Reports.Fortran;

/// <summary>Each place's reserve and indices, with their standard errors in percent.</summary>
internal sealed class SummaryTable(Results results, FortranSums sums, TextWriter writer)
{
    /// <summary>The Fortran was written for ERCOT, and calls every pool that.</summary>
    public const string PoolLabel = "ERCOT";

    private const string PeakColumns = """
                  AREA       PEAK        INSTALLED   AREA                                                          ----------------
                                         CAPACITY    PCT RES     MAGN      PCT SD
        """;

    private const string HourlyColumns = """
                  AREA       PEAK        INSTALLED   AREA           HLOLE                   EUE                LOLE
                                                               ----------------        ----------------     ----------------
                                         CAPACITY    PCT RES   MAGN      PCT SD        MAGN      PCT SD     MAGN      PCT SD
        """;

    private readonly bool peaksOnly = results.Study.Settings.DailyPeaksOnly;

    public void Write(int number)
    {
        writer.WriteLine('1');
        writer.WriteRow(Blanks(30), "TABLE", Whole(number, 5));
        writer.WriteRow(Blanks(25), "SUMMARY OF RESULTS");
        writer.WriteLine();
        writer.WriteLine(peaksOnly ? PeakColumns : HourlyColumns);
        foreach (var (area, indices) in results.Areas.Index())
        {
            WritePlace(area, indices.Name);
        }

        writer.WriteLine(' ');
        WritePlace(results.Study.Pool, PoolLabel);
    }

    private void WritePlace(int place, string name)
    {
        var indices = results.Places[place];
        var reserve = indices.Reserve;
        var mean = sums[place, null, Cause.Both].Over(results.Years);
        writer.WriteRow(
            Blanks(10),
            name.PadRight(5),
            Fixed(reserve.PeakMw, 11, 0),
            Fixed((float)reserve.InstalledMw, 13, 0),
            Fixed((float)reserve.MarginPercent, 10, 1),
            peaksOnly ? "" : HourlyFigures(place, mean),
            Fixed(mean.Days, peaksOnly ? 12 : 10, 3),
            Fixed(PercentError(place, indices.Lole, row => row.Days), 10, 3)
        );
    }

    private string HourlyFigures(int place, LossRow mean)
    {
        var indices = results.Places[place];
        return string.Concat(
            Fixed(mean.Hours, 12, 3),
            Fixed(PercentError(place, indices.Hlole, row => row.Hours), 11, 3),
            Fixed(mean.Mwh, 12, 0),
            Fixed(PercentError(place, indices.Eue, row => row.Mwh), 11, 0)
        );
    }

    private float PercentError(int place, Estimate estimate, Func<LossRow, float> figure) =>
        sums.PercentError(place, results.Years, figure, estimate);
}
