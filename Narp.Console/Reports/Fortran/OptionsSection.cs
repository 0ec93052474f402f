using Narp.Core.Fortran.Report;
using static Narp.Console.Reports.Fortran.FortranFormat;

namespace Narp.Console.Reports.Fortran;

/// <summary>The report's summary of options. The misspellings are the Fortran's.</summary>
internal static class OptionsSection
{
    public static void Write(TextWriter writer, CheckedStudy study)
    {
        var settings = study.Settings;
        writer.WriteLine(
            $"""
            1
                      SUMMARY OF OPTIONS :

                      SEED FOR RANDOM NUMBER GENERATOR ={Tight(settings.Seed, 8)}

                      LOSS SHARING = {(settings.SharesLoss ? "YES " : "NO  ")}

                      ENDING WEEK FOR FIRST SEASON ={Tight(settings.SeasonEndWeeks[0], 3)}

                      ENDING WEEK FOR SECOND SEASON ={Tight(settings.SeasonEndWeeks[1], 2)}

                      ENDING WEEK FOR THIRD SEASON ={Tight(settings.SeasonEndWeeks[2], 3)}

                      SPECIFICATIONS FOR CONVERGENCE TEST :

            """
        );
        WriteItems(writer, ConvergenceItems(study));
        writer.Write("\n\n          OTHER VARIABLES\n\n\n");
        WriteItems(writer, OtherItems(study));
        writer.WriteLine();
    }

    private static void WriteItems(TextWriter writer, IEnumerable<string> items)
    {
        foreach (string item in items)
        {
            writer.WriteLine($"               * {item}");
        }
    }

    private static IEnumerable<string> ConvergenceItems(CheckedStudy study)
    {
        var settings = study.Settings;
        var test = settings.Convergence;
        float tolerance = (float)new FortranView(study).Printouts.WrittenTolerance(test);
        string place = test.AreaNumber is int area ? AreaBasis(area) : "CONVERGRNCE BASED ON POOL STATISTICS";
        string forecast = test.UsesBaseForecast ? "STATISTICS FOR BASE FORECAST" : "WEIGHTED AVERAGE OF STATISTICS";
        int maximumYears = Math.Max(settings.MaxYears, settings.Years ?? 0);
        return
        [
            $"PERCENT ERROR FOR CONVERGENCE (CVT) :{Fixed(tolerance * 100f, 6, 2)}",
            place,
            $"{StatisticName(test)} IS USED FOR CONVERGENCE",
            $"{forecast} USED FOR CONVERGENCE",
            $"REPLICATIONS TO END SIMULATION IF NO CONVERGENCE :{Tight(maximumYears, 4)}",
        ];
    }

    private static string AreaBasis(int number) => $"CONVERGENCE BASED ON  STATISTICS OF AREA{Tight(number, 3)}";

    // With daily peaks the Fortran prints LOLE, even if the convergence test uses the peaks' unserved MW.
    private static string StatisticName(ConvergenceTest test)
    {
        if (test.UsesDailyPeaks)
        {
            return "LOLE";
        }

        return test.UsesEnergy ? "EUE" : "HOURLY LOLE";
    }

    private static IEnumerable<string> OtherItems(CheckedStudy study)
    {
        var settings = study.Settings;
        var view = new FortranView(study);
        string transfers = view.WritesTransfers ? "MODLE PRINTED IN TRAOUT" : "MODULE ARE NOT PRINTED";
        if (settings.DailyPeaksOnly)
        {
            yield return "STATISTICS ARE COLLECTED AT POOL PEAK HOUR";
        }
        else
        {
            yield return "STATISTCS ARE COLLECTED EVERY HOUR";
        }

        yield return $"MONTE CARLO DRAWS ARE PERFORMED {(settings.DailyDraws ? "DAILY" : "EVERY HOUR")}";
        yield return $"RESULTS OF TRANSMISSION {transfers}";
        yield return $"RESULTS AFTER EACH REPLICATION ARE {(view.Printouts.YearlyTables ? "" : "NOT ")}PRINTED";
        yield return $"UPPER LIMIT OF EUE PROB DISTRIBUTION ={Tight(settings.HistogramTopMwh, 8)} MW";
        yield return "THIS IS A NEW RUN.";
        if (study.Rules == Rules.Modern)
        {
            yield return $"MODERN RULES, {study.Method} METHOD, {settings.Network} NETWORK".ToUpperInvariant();
        }
    }
}
