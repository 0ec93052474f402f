namespace Narp.Console;

internal static class OptionsSection
{
    public static void Write(TextWriter writer, Plan plan)
    {
        var (settings, test) = (plan.Settings, plan.Settings.Convergence);
        string modern =
            plan.Rules == Rules.Modern
                ? $"\n               * MODERN RULES, {plan.Method} METHOD, {settings.Network} NETWORK".ToUpperInvariant()
                : "";
        writer.WriteLine(
            Invariant(
                $"""
                1
                          SUMMARY OF OPTIONS :

                          SEED FOR RANDOM NUMBER GENERATOR ={settings.Seed,8}

                          LOSS SHARING = {(settings.SharesLoss ? "YES " : "NO  ")}

                          ENDING WEEK FOR FIRST SEASON ={settings.SeasonEndWeeks[0],3}

                          ENDING WEEK FOR SECOND SEASON ={settings.SeasonEndWeeks[1],2}

                          ENDING WEEK FOR THIRD SEASON ={settings.SeasonEndWeeks[2],3}

                          SPECIFICATIONS FOR CONVERGENCE TEST :

                               * PERCENT ERROR FOR CONVERGENCE (CVT) :{FortranFormat.Fixed((float)test.Tolerance * 100f, 6, 2)}
                               * {(
                    test.AreaNumber is int area
                        ? Invariant($"CONVERGENCE BASED ON  STATISTICS OF AREA{area,3}")
                        : "CONVERGRNCE BASED ON POOL STATISTICS"
                )}
                               * {(
                    test.UsesEnergy ? "EUE"
                    : test.UsesDailyPeaks ? "LOLE"
                    : "HOURLY LOLE"
                )} IS USED FOR CONVERGENCE
                               * {(
                    test.UsesBaseForecast ? "STATISTICS FOR BASE FORECAST" : "WEIGHTED AVERAGE OF STATISTICS"
                )} USED FOR CONVERGENCE
                               * REPLICATIONS TO END SIMULATION IF NO CONVERGENCE :{Math.Max(settings.MaxYears, settings.Years ?? 0),4}


                          OTHER VARIABLES


                               * {(
                    settings.DailyPeaksOnly ? "STATISTICS ARE COLLECTED AT POOL PEAK HOUR" : "STATISTCS ARE COLLECTED EVERY HOUR"
                )}
                               * MONTE CARLO DRAWS ARE PERFORMED {(settings.DailyDraws ? "DAILY" : "EVERY HOUR")}
                               * RESULTS OF TRANSMISSION {(
                    settings.Printouts.Transfers && plan.Rules == Rules.Fortran ? "MODLE PRINTED IN TRAOUT" : "MODULE ARE NOT PRINTED"
                )}
                               * RESULTS AFTER EACH REPLICATION ARE {(settings.Printouts.YearlyTables ? "" : "NOT ")}PRINTED
                               * UPPER LIMIT OF EUE PROB DISTRIBUTION ={settings.HistogramTopMwh,8} MW
                               * THIS IS A NEW RUN.{modern}

                """
            ));
    }
}
