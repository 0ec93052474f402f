using static Narp.Console.FortranFormat;

namespace Narp.Console;

/// <summary>The figures of one row. Quotients are single precision, as the Fortran's are.</summary>
internal readonly record struct LossRow(float Hours, float Mwh, float Days, float PeakMw)
{
    public float MeanMw => Hours > 0 ? Mwh / Hours : 0;

    public float MeanPeakMw => Days > 0 ? PeakMw / Days : 0;
}

/// <summary>The tables of losses by area, forecast level and cause: for one year, or the final results.</summary>
internal sealed class LossTables(Plan plan, LossTable losses, TextWriter writer)
{
    private const int Average = -1;

    private static readonly string[] Causes = ["GC", "TC", "GT"];

    private readonly int levels = plan.Loads.LevelCount;
    private readonly bool peaksOnly = plan.Settings.DailyPeaksOnly;
    private int years = 1;
    private bool isFinal;

    public void WriteYear(int year, int number)
    {
        Heading(number, $"                      RESULTS AFTER{Whole(year, 7)} REPLICATIONS");
        for (int place = 0; place <= plan.Pool; place++)
        {
            writer.Write(place == plan.Pool ? " \n           POOL STATISTICS\n\n" : "");
            WriteLevels(place);
            WriteRows(place, Average);
        }
    }

    public void WriteFinal(int totalYears, int number)
    {
        (years, isFinal) = (totalYears, true);
        Heading(number, $"               FINAL RESULTS AFTER{Whole(years, 7)} REPLICATIONS");
        for (int place = 0; place <= plan.Pool; place++)
        {
            writer.Write(place == plan.Pool ? " \n           POOL STATISTICS\n\n" : "");
            if (levels > 1)
            {
                WriteLevels(place);
            }

            writer.Write(levels > 1 || place == plan.Pool ? " \n" : "");
            WriteRows(place, Average);
            writer.Write(place == plan.Pool ? "" : " \n\n");
        }
    }

    /// <summary>The yearly means for both causes together, weighted over forecast levels.</summary>
    public LossRow Total(int place) => PerYear(Sums(place, Average, 2));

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
                ));

    private void WriteLevels(int place)
    {
        for (int level = 0; level < levels; level++)
        {
            WriteRows(place, level);
        }
    }

    private void WriteRows(int place, int level)
    {
        string label = (place == plan.Pool ? "    " : Whole(place + 1, 4)) + (level == Average ? "  AV" : Whole(level + 1, 4));
        for (int cause = 0; cause < Causes.Length; cause++)
        {
            var sums = Sums(place, level, cause);
            writer.WriteLine($"{label}{Figures(sums, place, level)}            {Causes[cause]}");
        }
    }

    private string Figures(LossRow sums, int place, int level)
    {
        var mean = PerYear(sums);
        var (size, peakSize) = (sums.MeanMw, sums.MeanPeakMw);
        if (peaksOnly)
        {
            return $"{Fixed(mean.Days, 17, 2)}{Fixed(peakSize, 10, 2)}";
        }

        if (!isFinal && level != Average)
        {
            return $"{Whole((long)sums.Hours, 9)}{Fixed(size, 13, 2)}{Whole((long)Math.Round(sums.Mwh), 10)}{Whole((long)sums.Days, 9)}{Fixed(peakSize, 13, 2)}";
        }

        int decimals = isFinal && level == Average && place == plan.Pool ? 3 : 2;
        return $"{Fixed(mean.Hours, 12, decimals)}{Fixed(size, 10, 2)}{Fixed(mean.Mwh, 10, 0)}{Fixed(mean.Days, 12, decimals)}{Fixed(peakSize, 10, 2)}";
    }

    private LossRow PerYear(LossRow sums) => new(sums.Hours / years, sums.Mwh / years, sums.Days / years, sums.PeakMw / years);

    private LossRow Sums(int place, int level, int cause)
    {
        double hours = 0, mwh = 0, days = 0, peakMw = 0;
        for (int index = 0; index < levels; index++)
        {
            var cell = cause == 2 ? losses[place, index, false] + losses[place, index, true] : losses[place, index, cause == 1];
            double weight = level == Average ? (float)plan.Loads.Weights[index]
                : level == index ? 1
                : 0,
                stepHours = plan.Calendar.StepHours;
            (hours, mwh) = (hours + (weight * cell.Steps * stepHours), mwh + (weight * cell.Mw.Value * stepHours));
            (days, peakMw) = (days + (weight * cell.PeakSteps), peakMw + (weight * cell.PeakMw.Value));
        }

        return new LossRow((float)hours, (float)mwh, (float)days, (float)peakMw);
    }
}
