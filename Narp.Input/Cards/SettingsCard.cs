namespace Narp.Input;

/// <summary>ZZMC: the settings.</summary>
internal static class SettingsCard
{
    private static readonly Column Seed = new("SEED", nameof(Settings.Seed));
    private static readonly Column Sharing = new("LS", nameof(Settings.SharesLoss));
    private static readonly Column[] SeasonEnds =
    [
        .. Enumerable
            .Range(1, 3)
            .Select(season => new Column(
                $"END WK{season}",
                $"{nameof(Settings.SeasonEndWeeks)}[{season - 1}]",
                $"W{season}"
            )),
    ];

    private static readonly Column Where = new("WHERE", "");
    private static readonly Column When = new("WHEN", "");
    private static readonly Column Statistic = new("KVS", "");
    private static readonly Column Forecast = new("KVT", "");
    private static readonly Column AreaNumber = new("KVL", nameof(ConvergenceTest.AreaNumber));
    private static readonly Column Tolerance = new("CVT", nameof(ConvergenceTest.Tolerance));
    private static readonly Column MaxYears = new("FIN", nameof(Settings.MaxYears));
    private static readonly Column Step = new("STEP", nameof(Settings.DailyPeaksOnly));
    private static readonly Column Frequency = new("FREQ", nameof(Settings.DailyDraws));
    private static readonly Column HistogramTop = new("MAXE", nameof(Settings.HistogramTopMwh));
    private static readonly Column Transfers = new("II", "");
    private static readonly Column YearlyTables = new("IJ", "");
    private static readonly Column KeepSnapshot = new("IR", "");
    private static readonly Column SnapshotYears = new("IN", "");
    private static readonly Column InputTables = new("D", "");
    private static readonly Column MaintenanceTables = new("M", "");
    private static readonly Column RulesName = Columns.Optional("RULES", nameof(Settings.Rules));
    private static readonly Column MethodName = Columns.Optional("METHOD", nameof(Settings.Method));
    private static readonly Column NetworkName = Columns.Optional("NETWORK", nameof(Settings.Network));
    private static readonly Column Years = Columns.Optional("YEARS", nameof(Settings.Years));
    private static readonly Column PrasPower = Columns.Optional("PRAS POWER MW", nameof(PrasUnits.PowerMw));
    private static readonly Column PrasEnergy = Columns.Optional("PRAS ENERGY MWH", nameof(PrasUnits.EnergyMwh));
    private static readonly Column StepMinutes = Columns.Optional("STEP MINUTES", "");

    public static Card Card { get; } =
        new(
            "ZZMC",
            1,
            [
                Seed,
                Sharing,
                .. SeasonEnds,
                Where,
                When,
                Statistic,
                Forecast,
                AreaNumber,
                Tolerance,
                MaxYears,
                Step,
                Frequency,
                HistogramTop,
                Transfers,
                YearlyTables,
                KeepSnapshot,
                SnapshotYears,
                InputTables,
                MaintenanceTables,
                RulesName,
                MethodName,
                NetworkName,
                Years,
                PrasPower,
                PrasEnergy,
                StepMinutes,
            ]
        );

    public static Settings Read(Row row) =>
        new()
        {
            Seed = row.Integer(Seed),
            SharesLoss = !row.Switch(Sharing),
            SeasonEndWeeks = [.. SeasonEnds.Select(row.Integer)],
            Convergence = ReadConvergence(row),
            MaxYears = row.Integer(MaxYears),
            DailyPeaksOnly = row.Switch(Step, 1, 24),
            DailyDraws = row.Switch(Frequency, 1, 24),
            HistogramTopMwh = row.Integer(HistogramTop),
            Printouts = ReadPrintouts(row),
            Rules = row.Word<Rules>(RulesName),
            Method = row.Word<Method>(MethodName),
            Network = row.Word<NetworkModel>(NetworkName) ?? NetworkModel.Dc,
            Years = row.Has(Years) ? row.Integer(Years) : null,
            PrasUnits =
                row.Has(PrasPower) || row.Has(PrasEnergy)
                    ? new PrasUnits(row.Number(PrasPower), row.Number(PrasEnergy))
                    : null,
        };

    /// <summary>The length of a step, for loads that have no time column.</summary>
    public static TimeSpan? ReadStep(Row row)
    {
        double minutes = row.Has(StepMinutes) ? row.Number(StepMinutes) : double.NaN;
        if (minutes is <= 0 or > 1e6)
        {
            row.Fail(StepMinutes, $"{minutes} is out of range. Give the length of a step in minutes.");
        }

        return minutes is > 0 and <= 1e6 ? TimeSpan.FromSeconds(Math.Round(60 * minutes)) : null;
    }

    public static Cells Write(Settings settings, Timeline timeline)
    {
        var test = settings.Convergence;
        var print = settings.Printouts;
        return
        [
            (Seed, settings.Seed),
            (Sharing, !settings.SharesLoss),
            .. SeasonEnds.Select((column, season) => (column, (object?)settings.SeasonEndWeeks[season])),
            (Where, test.AreaNumber is null ? 2 : 1),
            (When, test.UsesDailyPeaks ? 2 : 1),
            (Statistic, test.UsesEnergy ? 2 : 1),
            (Forecast, test.UsesBaseForecast ? 2 : 1),
            (AreaNumber, test.AreaNumber ?? 1),
            (Tolerance, settings.WrittenTolerance),
            (MaxYears, settings.MaxYears),
            (Step, settings.DailyPeaksOnly ? 24 : 1),
            (Frequency, settings.DailyDraws ? 24 : 1),
            (HistogramTop, settings.HistogramTopMwh),
            (Transfers, print.Transfers),
            (YearlyTables, print.YearlyTables),
            (KeepSnapshot, print.KeepsSnapshot),
            (SnapshotYears, print.YearsBetweenSnapshots),
            (InputTables, print.InputTables),
            (MaintenanceTables, print.MaintenanceTables),
            (RulesName, settings.Rules),
            (MethodName, settings.Method),
            (NetworkName, settings.Network == NetworkModel.Dc ? null : settings.Network),
            (Years, settings.Years),
            (PrasPower, settings.PrasUnits?.PowerMw),
            (PrasEnergy, settings.PrasUnits?.EnergyMwh),
            (StepMinutes, timeline.Step.TotalMinutes is 60 ? null : timeline.Step.TotalMinutes),
        ];
    }

    private static ConvergenceTest ReadConvergence(Row row) =>
        new()
        {
            AreaNumber = (row.Integer(AreaNumber), row.Switch(Where, 1, 2)) is (int area, false) ? area : null,
            UsesDailyPeaks = row.Switch(When, 1, 2),
            UsesEnergy = row.Switch(Statistic, 1, 2),
            UsesBaseForecast = row.Switch(Forecast, 1, 2),
            Tolerance = row.Share(Tolerance) is not 0 and double tolerance
                ? tolerance
                : new ConvergenceTest().Tolerance,
        };

    private static Printouts ReadPrintouts(Row row)
    {
        if (row.Integer(SnapshotYears) < 0)
        {
            row.Fail(SnapshotYears, $"the years between snapshots cannot be negative. Give 0 for none.");
        }

        return new Printouts
        {
            Transfers = row.Switch(Transfers),
            YearlyTables = row.Switch(YearlyTables),
            LeavesToleranceOpen = row.Share(Tolerance) == 0,
            KeepsSnapshot = row.Switch(KeepSnapshot),
            YearsBetweenSnapshots = row.Integer(SnapshotYears),
            InputTables = row.Switch(InputTables),
            MaintenanceTables = row.Switch(MaintenanceTables),
        };
    }
}
