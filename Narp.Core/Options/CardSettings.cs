using Narp.Core.Model;
using static Narp.Core.Options.SettingValues;

namespace Narp.Core.Options;

/// <summary>The settings that only a study gives, and no option replaces.</summary>
internal static class CardSettings
{
    private const double SmallestPrasUnit = 1e-3;
    private const double LargestPrasUnit = 1e6;

    private static readonly List<Setting> Declared = [];

    /// <summary>For those whose range depends on the rest of the study, and is checked there.</summary>
    private static readonly SettingValues AnyWhole = Whole(int.MinValue, int.MaxValue);

    public static IReadOnlyList<Setting> All => Declared;

    public static Setting<int>[] SeasonEnds { get; } = [SeasonEnd(0), SeasonEnd(1), SeasonEnd(2)];

    /// <summary>It is read before <see cref="ConvergenceArea"/>, which then names the area.</summary>
    public static Setting<bool> ConvergesOnPool { get; } =
        Declare(
            new Setting<bool>(
                YesOrNo,
                settings => settings.Convergence.AreaNumber is null,
                (settings, value) =>
                    settings with
                    {
                        Convergence = settings.Convergence with { AreaNumber = value ? null : 1 },
                    }
            )
            {
                Column = new("WHERE", 6, CellForm.Switch) { Codes = (No: 1, Yes: 2) },
            }
        );

    public static Setting<bool> ConvergesOnDailyPeaks { get; } =
        Declare(
            new Setting<bool>(
                YesOrNo,
                settings => settings.Convergence.UsesDailyPeaks,
                (settings, value) =>
                    settings with
                    {
                        Convergence = settings.Convergence with { UsesDailyPeaks = value },
                    }
            )
            {
                Column = new("WHEN", 7, CellForm.Switch) { Codes = (No: 1, Yes: 2) },
                Hash = new(Row: 2, Column: 1),
            }
        );

    public static Setting<bool> ConvergesOnEnergy { get; } =
        Declare(
            new Setting<bool>(
                YesOrNo,
                settings => settings.Convergence.UsesEnergy,
                (settings, value) => settings with { Convergence = settings.Convergence with { UsesEnergy = value } }
            )
            {
                Column = new("KVS", 8, CellForm.Switch) { Codes = (No: 1, Yes: 2) },
                Hash = new(Row: 2, Column: 2),
            }
        );

    public static Setting<bool> ConvergesOnBaseForecast { get; } =
        Declare(
            new Setting<bool>(
                YesOrNo,
                settings => settings.Convergence.UsesBaseForecast,
                (settings, value) =>
                    settings with
                    {
                        Convergence = settings.Convergence with { UsesBaseForecast = value },
                    }
            )
            {
                Column = new("KVT", 9, CellForm.Switch) { Codes = (No: 1, Yes: 2) },
                Hash = new(Row: 2, Column: 3),
            }
        );

    public static Setting<int> ConvergenceArea { get; } =
        Declare(
            new Setting<int>(
                AnyWhole,
                settings => settings.Convergence.AreaNumber,
                (settings, value) => settings with { Convergence = NamingArea(settings.Convergence, value) }
            )
            {
                Column = new("KVL", 10, CellForm.Whole),
                Hash = new(Row: 2, Column: 0),
            }
        );

    public static Setting<bool> DailyPeaksOnly { get; } =
        Declare(
            new Setting<bool>(
                YesOrNo,
                settings => settings.DailyPeaksOnly,
                (settings, value) => settings with { DailyPeaksOnly = value }
            )
            {
                Column = new("STEP", 13, CellForm.Switch) { Codes = (No: 1, Yes: 24) },
                Hash = new(Row: 1, Column: 1),
            }
        );

    public static Setting<bool> DailyDraws { get; } =
        Declare(
            new Setting<bool>(
                YesOrNo,
                settings => settings.DailyDraws,
                (settings, value) => settings with { DailyDraws = value }
            )
            {
                Column = new("FREQ", 14, CellForm.Switch) { Codes = (No: 1, Yes: 24) },
                Hash = new(Row: 1, Column: 2),
            }
        );

    public static Setting<int> HistogramTopMwh { get; } =
        Declare(
            new Setting<int>(
                Whole(20, (int)SizeLimits.Mw),
                settings => settings.HistogramTopMwh,
                (settings, value) => settings with { HistogramTopMwh = value }
            )
            {
                Column = new("MAXE", 15, CellForm.Whole),
                Hash = new(Row: 0, Column: 5),
            }
        );

    public static Setting<bool> PrintsTransfers { get; } =
        Declare(
            new Setting<bool>(
                YesOrNo,
                settings => settings.Printouts.Transfers,
                (settings, value) => settings with { Printouts = settings.Printouts with { Transfers = value } }
            )
            {
                Column = new("II", 16, CellForm.Switch),
            }
        );

    public static Setting<bool> PrintsYearlyTables { get; } =
        Declare(
            new Setting<bool>(
                YesOrNo,
                settings => settings.Printouts.YearlyTables,
                (settings, value) => settings with { Printouts = settings.Printouts with { YearlyTables = value } }
            )
            {
                Column = new("IJ", 17, CellForm.Switch),
            }
        );

    public static Setting<bool> KeepsSnapshot { get; } =
        Declare(
            new Setting<bool>(
                YesOrNo,
                settings => settings.KeepsSnapshot,
                (settings, value) => settings with { KeepsSnapshot = value }
            )
            {
                Column = new("IR", 18, CellForm.Switch),
            }
        );

    public static Setting<int> YearsBetweenSnapshots { get; } =
        Declare(
            new Setting<int>(
                Whole(0, int.MaxValue),
                settings => settings.YearsBetweenSnapshots,
                (settings, value) => settings with { YearsBetweenSnapshots = value }
            )
            {
                Column = new("IN", 19, CellForm.Whole),
            }
        );

    public static Setting<bool> PrintsInputTables { get; } =
        Declare(
            new Setting<bool>(
                YesOrNo,
                settings => settings.Printouts.InputTables,
                (settings, value) => settings with { Printouts = settings.Printouts with { InputTables = value } }
            )
            {
                Column = new("D", 20, CellForm.Switch),
            }
        );

    public static Setting<bool> PrintsMaintenanceTables { get; } =
        Declare(
            new Setting<bool>(
                YesOrNo,
                settings => settings.Printouts.MaintenanceTables,
                (settings, value) => settings with { Printouts = settings.Printouts with { MaintenanceTables = value } }
            )
            {
                Column = new("M", 21, CellForm.Switch),
            }
        );

    public static Setting<double> PrasPowerMw { get; } =
        Declare(
            new Setting<double>(
                Positive("MW", SmallestPrasUnit, LargestPrasUnit),
                settings => settings.PrasUnits?.PowerMw,
                (settings, value) => settings with { PrasUnits = new(value, settings.PrasUnits?.EnergyMwh ?? 0) }
            )
            {
                Column = new("PRAS POWER MW", 26, CellForm.Number),
                Hash = new(Row: 1, Column: 3),
            }
        );

    public static Setting<double> PrasEnergyMwh { get; } =
        Declare(
            new Setting<double>(
                Positive("MWH", SmallestPrasUnit, LargestPrasUnit),
                settings => settings.PrasUnits?.EnergyMwh,
                (settings, value) => settings with { PrasUnits = new(settings.PrasUnits?.PowerMw ?? 0, value) }
            )
            {
                Column = new("PRAS ENERGY MWH", 27, CellForm.Number),
                Hash = new(Row: 1, Column: 4),
            }
        );

    private static Setting<int> SeasonEnd(int season) =>
        Declare(
            new Setting<int>(
                AnyWhole,
                settings => settings.SeasonEndWeeks.ElementAtOrDefault(season),
                (settings, value) => settings with { SeasonEndWeeks = settings.SeasonEndWeeks.SetItem(season, value) }
            )
            {
                Column = new($"END WK{season + 1}", 3 + season, CellForm.Whole) { Aliases = [$"W{season + 1}"] },
                Hash = new(Row: 3, Column: season),
            }
        );

    private static ConvergenceTest NamingArea(ConvergenceTest test, int number) =>
        test.AreaNumber is null ? test : test with { AreaNumber = number };

    private static Setting<T> Declare<T>(Setting<T> setting)
        where T : struct
    {
        Declared.Add(setting);
        return setting;
    }
}
