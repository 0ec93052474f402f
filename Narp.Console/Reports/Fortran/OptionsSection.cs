using Narp.Core.Views;

namespace Narp.Console.Reports.Fortran;

/// <summary>The report's summary of options. The misspellings are the Fortran's.</summary>
internal static class OptionsSection
{
    public static void Write(TextWriter writer, CheckedStudy study)
    {
        var settings = study.Settings;
        writer.WriteLine(
            Invariant(
                $"""
                1
                          SUMMARY OF OPTIONS :

                          SEED FOR RANDOM NUMBER GENERATOR ={settings.Seed, 8}

                          LOSS SHARING = {(settings.SharesLoss ? "YES " : "NO  ")}

                          ENDING WEEK FOR FIRST SEASON ={settings.SeasonEndWeeks[0], 3}

                          ENDING WEEK FOR SECOND SEASON ={settings.SeasonEndWeeks[1], 2}

                          ENDING WEEK FOR THIRD SEASON ={settings.SeasonEndWeeks[2], 3}

                          SPECIFICATIONS FOR CONVERGENCE TEST :

                """
            )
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
        yield return $"PERCENT ERROR FOR CONVERGENCE (CVT) :{FortranFormat.Fixed(tolerance * 100f, 6, 2)}";
        yield return test.AreaNumber is int area
            ? Invariant($"CONVERGENCE BASED ON  STATISTICS OF AREA{area, 3}")
            : "CONVERGRNCE BASED ON POOL STATISTICS";
        yield return $"{StatisticName(test)} IS USED FOR CONVERGENCE";
        yield return $"{(test.UsesBaseForecast ? "STATISTICS FOR BASE FORECAST" : "WEIGHTED AVERAGE OF STATISTICS")} USED FOR CONVERGENCE";
        yield return Invariant(
            $"REPLICATIONS TO END SIMULATION IF NO CONVERGENCE :{Math.Max(settings.MaxYears, settings.Years ?? 0), 4}"
        );
    }

    // With daily peaks the Fortran says LOLE, even where it judges their unserved MW.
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
        yield return settings.DailyPeaksOnly
            ? "STATISTICS ARE COLLECTED AT POOL PEAK HOUR"
            : "STATISTCS ARE COLLECTED EVERY HOUR";
        yield return $"MONTE CARLO DRAWS ARE PERFORMED {(settings.DailyDraws ? "DAILY" : "EVERY HOUR")}";
        yield return $"RESULTS OF TRANSMISSION {(view.WritesTransfers ? "MODLE PRINTED IN TRAOUT" : "MODULE ARE NOT PRINTED")}";
        yield return $"RESULTS AFTER EACH REPLICATION ARE {(view.Printouts.YearlyTables ? "" : "NOT ")}PRINTED";
        yield return Invariant($"UPPER LIMIT OF EUE PROB DISTRIBUTION ={settings.HistogramTopMwh, 8} MW");
        yield return "THIS IS A NEW RUN.";
        if (study.Rules == Rules.Modern)
        {
            yield return $"MODERN RULES, {study.Method} METHOD, {settings.Network} NETWORK".ToUpperInvariant();
        }
    }
}
