using static Narp.Core.Model.Options.SettingValues;

namespace Narp.Core.Model.Options;

/// <summary>The settings that only the settings card gives; they have no command-line option.</summary>
internal static class CardSettings
{
    private const double SmallestPrasUnit = 1e-3;
    private const double LargestPrasUnit = 1e6;

    /// <summary>A bin of the histogram is a twentieth of its top, in whole MWh.</summary>
    private const int LowestHistogramTopMwh = 20;

    private static readonly List<Setting> Declared = [];

    /// <summary>For settings whose range depends on the rest of the study; StudyChecker checks it.</summary>
    private static readonly SettingValues AnyWhole = Whole(int.MinValue, int.MaxValue);

    public static IReadOnlyList<Setting> All => Declared;

    public static Setting<int>[] SeasonEnds { get; } = [SeasonEnd(0), SeasonEnd(1), SeasonEnd(2)];

    /// <summary>Must be applied before <see cref="ConvergenceArea"/>, which is ignored for the pool.</summary>
    public static Setting<bool> ConvergesOnPool { get; } =
        Declare<bool>(
            YesOrNo,
            get: settings => settings.Convergence.AreaNumber is null,
            set: (settings, value) => With(settings, settings.Convergence with { AreaNumber = value ? null : 1 }),
            column: new("WHERE", 6, CellForm.Switch) { Codes = (No: 1, Yes: 2), PlainName = "converge-on-pool" }
        );

    public static Setting<bool> ConvergesOnDailyPeaks { get; } =
        Declare<bool>(
            YesOrNo,
            get: settings => settings.Convergence.UsesDailyPeaks,
            set: (settings, value) => With(settings, settings.Convergence with { UsesDailyPeaks = value }),
            column: new("WHEN", 7, CellForm.Switch) { Codes = (No: 1, Yes: 2), PlainName = "converge-on-daily-peaks" },
            hash: new(Row: 2, Column: 1)
        );

    public static Setting<bool> ConvergesOnEnergy { get; } =
        Declare<bool>(
            YesOrNo,
            get: settings => settings.Convergence.UsesEnergy,
            set: (settings, value) => With(settings, settings.Convergence with { UsesEnergy = value }),
            column: new("KVS", 8, CellForm.Switch) { Codes = (No: 1, Yes: 2), PlainName = "converge-on-energy" },
            hash: new(Row: 2, Column: 2)
        );

    public static Setting<bool> ConvergesOnBaseForecast { get; } =
        Declare<bool>(
            YesOrNo,
            get: settings => settings.Convergence.UsesBaseForecast,
            set: (settings, value) => With(settings, settings.Convergence with { UsesBaseForecast = value }),
            column: new("KVT", 9, CellForm.Switch) { Codes = (No: 1, Yes: 2), PlainName = "converge-on-base-forecast" },
            hash: new(Row: 2, Column: 3)
        );

    public static Setting<int> ConvergenceArea { get; } =
        Declare<int>(
            AnyWhole,
            get: settings => settings.Convergence.AreaNumber,
            set: (settings, value) => With(settings, WithAreaNumber(settings.Convergence, value)),
            column: new("KVL", 10, CellForm.Whole) { PlainName = "converge-on-area" },
            hash: new(Row: 2, Column: 0)
        );

    public static Setting<bool> DailyPeaksOnly { get; } =
        Declare<bool>(
            YesOrNo,
            get: settings => settings.DailyPeaksOnly,
            set: (settings, value) => settings with { DailyPeaksOnly = value },
            column: new("STEP", 13, CellForm.Switch) { Codes = (No: 1, Yes: 24), PlainName = "daily-peaks" },
            hash: new(Row: 1, Column: 1)
        );

    public static Setting<bool> DailyDraws { get; } =
        Declare<bool>(
            YesOrNo,
            get: settings => settings.DailyDraws,
            set: (settings, value) => settings with { DailyDraws = value },
            column: new("FREQ", 14, CellForm.Switch) { Codes = (No: 1, Yes: 24), PlainName = "daily-draws" },
            hash: new(Row: 1, Column: 2)
        );

    public static Setting<int> HistogramTopMwh { get; } =
        Declare<int>(
            Whole(LowestHistogramTopMwh, (int)SizeLimits.Mw),
            get: settings => settings.HistogramTopMwh,
            set: (settings, value) => settings with { HistogramTopMwh = value },
            column: new("MAXE", 15, CellForm.Whole) { PlainName = "histogram-top" },
            hash: new(Row: 0, Column: 5)
        );

    public static Setting<bool> PrintsTransfers { get; } =
        Declare<bool>(
            YesOrNo,
            get: settings => settings.Printouts.Transfers,
            set: (settings, value) => With(settings, settings.Printouts with { Transfers = value }),
            column: new("II", 16, CellForm.Switch) { PlainName = "print-transfers" }
        );

    public static Setting<bool> PrintsYearlyTables { get; } =
        Declare<bool>(
            YesOrNo,
            get: settings => settings.Printouts.YearlyTables,
            set: (settings, value) => With(settings, settings.Printouts with { YearlyTables = value }),
            column: new("IJ", 17, CellForm.Switch) { PlainName = "print-years" }
        );

    public static Setting<bool> KeepsSnapshot { get; } =
        Declare<bool>(
            YesOrNo,
            get: settings => settings.KeepsSnapshot,
            set: (settings, value) => settings with { KeepsSnapshot = value },
            column: new("IR", 18, CellForm.Switch) { PlainName = "keep-snapshot" }
        );

    public static Setting<int> YearsBetweenSnapshots { get; } =
        Declare<int>(
            Whole(0, int.MaxValue),
            get: settings => settings.YearsBetweenSnapshots,
            set: (settings, value) => settings with { YearsBetweenSnapshots = value },
            column: new("IN", 19, CellForm.Whole) { PlainName = "years-between-snapshots" }
        );

    public static Setting<bool> PrintsInputTables { get; } =
        Declare<bool>(
            YesOrNo,
            get: settings => settings.Printouts.InputTables,
            set: (settings, value) => With(settings, settings.Printouts with { InputTables = value }),
            column: new("D", 20, CellForm.Switch) { PlainName = "print-input" }
        );

    public static Setting<bool> PrintsMaintenanceTables { get; } =
        Declare<bool>(
            YesOrNo,
            get: settings => settings.Printouts.MaintenanceTables,
            set: (settings, value) => With(settings, settings.Printouts with { MaintenanceTables = value }),
            column: new("M", 21, CellForm.Switch) { PlainName = "print-maintenance" }
        );

    public static Setting<double> PrasPowerMw { get; } =
        Declare<double>(
            Positive("MW", SmallestPrasUnit, LargestPrasUnit),
            get: settings => settings.PrasUnits?.PowerMw,
            set: (settings, value) => settings with { PrasUnits = new(value, settings.PrasUnits?.EnergyMwh ?? 0) },
            column: new("PRAS POWER MW", 26, CellForm.Number),
            hash: new(Row: 1, Column: 3)
        );

    public static Setting<double> PrasEnergyMwh { get; } =
        Declare<double>(
            Positive("MWH", SmallestPrasUnit, LargestPrasUnit),
            get: settings => settings.PrasUnits?.EnergyMwh,
            set: (settings, value) => settings with { PrasUnits = new(settings.PrasUnits?.PowerMw ?? 0, value) },
            column: new("PRAS ENERGY MWH", 27, CellForm.Number),
            hash: new(Row: 1, Column: 4)
        );

    private static Setting<int> SeasonEnd(int season) =>
        Declare<int>(
            AnyWhole,
            get: settings => settings.SeasonEndWeeks.ElementAtOrDefault(season),
            set: (settings, value) => settings with { SeasonEndWeeks = settings.SeasonEndWeeks.SetItem(season, value) },
            column: new($"END WK{season + 1}", 3 + season, CellForm.Whole)
            {
                Aliases = [$"W{season + 1}"],
                PlainName = $"season-{season + 1}-end",
            },
            hash: new(Row: 3, Column: season)
        );

    private static ConvergenceTest WithAreaNumber(ConvergenceTest test, int number) =>
        test.AreaNumber is null ? test : test with { AreaNumber = number };

    private static Settings With(Settings settings, ConvergenceTest test) => settings with { Convergence = test };

    private static Settings With(Settings settings, Printouts printouts) => settings with { Printouts = printouts };

    private static Setting<T> Declare<T>(
        SettingValues values,
        Func<Settings, T?> get,
        Func<Settings, T, Settings> set,
        SettingColumn column,
        HashPlace? hash = null
    )
        where T : struct
    {
        var setting = new Setting<T>(values, get, set) { Column = column, Hash = hash };
        Declared.Add(setting);
        return setting;
    }
}
