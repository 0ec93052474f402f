namespace Narp.Console;

/// <summary>The report's summary of options. The misspellings are the Fortran's.</summary>
internal static class OptionsSection
{
    public static void Write(TextWriter writer, Plan plan)
    {
        var settings = plan.Settings;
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
        WriteItems(writer, ConvergenceItems(settings));
        writer.Write("\n\n          OTHER VARIABLES\n\n\n");
        WriteItems(writer, OtherItems(plan));
        writer.WriteLine();
    }

    private static void WriteItems(TextWriter writer, IEnumerable<string> items)
    {
        foreach (string item in items)
        {
            writer.WriteLine($"               * {item}");
        }
    }

    private static IEnumerable<string> ConvergenceItems(Settings settings)
    {
        var test = settings.Convergence;
        float tolerance = (float)settings.WrittenTolerance;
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

    private static IEnumerable<string> OtherItems(Plan plan)
    {
        var settings = plan.Settings;
        bool writesTransfers = settings.Printouts.Transfers && plan.Rules == Rules.Fortran;
        yield return settings.DailyPeaksOnly
            ? "STATISTICS ARE COLLECTED AT POOL PEAK HOUR"
            : "STATISTCS ARE COLLECTED EVERY HOUR";
        yield return $"MONTE CARLO DRAWS ARE PERFORMED {(settings.DailyDraws ? "DAILY" : "EVERY HOUR")}";
        yield return $"RESULTS OF TRANSMISSION {(writesTransfers ? "MODLE PRINTED IN TRAOUT" : "MODULE ARE NOT PRINTED")}";
        yield return $"RESULTS AFTER EACH REPLICATION ARE {(settings.Printouts.YearlyTables ? "" : "NOT ")}PRINTED";
        yield return Invariant($"UPPER LIMIT OF EUE PROB DISTRIBUTION ={settings.HistogramTopMwh, 8} MW");
        yield return "THIS IS A NEW RUN.";
        if (plan.Rules == Rules.Modern)
        {
            yield return $"MODERN RULES, {plan.Method} METHOD, {settings.Network} NETWORK".ToUpperInvariant();
        }
    }
}
