using Narp.Core.Options;
using Narp.Input.Tables;
using Narp.Input.Text;

namespace Narp.Input.Cards;

/// <summary>ZZMC: the settings. Its columns come from their declarations, except for the length of a step.</summary>
internal static class SettingsCard
{
    /// <summary>Nearly two years. It keeps a wild number from overflowing a <see cref="TimeSpan"/>.</summary>
    private const double LongestStepMinutes = 1e6;

    private const double UsualStepMinutes = 60;

    private static readonly Declaration[] Declared =
    [
        .. Setting
            .All.Where(setting => setting.Column is not null)
            .OrderBy(setting => setting.Column!.Position)
            .Select(Declare),
    ];

    private static readonly Column StepMinutes = Column.Optional("STEP MINUTES", "");

    public static Card Card { get; } =
        new("ZZMC", RowLimit: 1, [.. Declared.Select(declared => declared.Column), StepMinutes]);

    public static Settings Read(Row row)
    {
        var settings = new Settings();
        foreach (var (setting, column) in Declared)
        {
            if (MustBeRead(row, setting) && ReadCell(row, column, setting) is { } value)
            {
                settings = setting.Apply(settings, value);
            }
        }

        return settings.Convergence.Tolerance == 0 ? WithUsualTolerance(settings) : settings;
    }

    /// <summary>The length of a step, for loads that have no time column.</summary>
    public static TimeSpan? ReadStep(Row row)
    {
        double minutes = row.Has(StepMinutes) ? row.Number(StepMinutes) : double.NaN;
        if (minutes is <= 0 or > LongestStepMinutes)
        {
            row.Fail(StepMinutes, $"{minutes} is out of range. Give the length of a step in minutes.");
            return null;
        }

        return double.IsNaN(minutes) ? null : TimeSpan.FromSeconds(Math.Round(TimeSpan.SecondsPerMinute * minutes));
    }

    public static Cells Write(Settings settings, Timeline timeline) =>
        [
            .. Declared.Select(declared => (declared.Column, CellOf(declared.Setting, settings))),
            (StepMinutes, timeline.Step.TotalMinutes == UsualStepMinutes ? null : timeline.Step.TotalMinutes),
        ];

    private static Declaration Declare(Setting setting)
    {
        var declared = setting.Column!;
        var column = new Column(declared.Heading, setting.Key, declared.Aliases) { IsOptional = declared.IsOptional };
        return new Declaration(setting, column);
    }

    private static Column ColumnOf(Setting setting) => Declared.First(declared => declared.Setting == setting).Column;

    private static bool MustBeRead(Row row, Setting setting)
    {
        // PRAS's two units are given together or not at all.
        if (setting == CardSettings.PrasPowerMw || setting == CardSettings.PrasEnergyMwh)
        {
            return row.Has(ColumnOf(CardSettings.PrasPowerMw)) || row.Has(ColumnOf(CardSettings.PrasEnergyMwh));
        }

        return !setting.Column!.IsOptional || row.Has(ColumnOf(setting));
    }

    private static object? ReadCell(Row row, Column column, Setting setting) =>
        setting.Column!.Form switch
        {
            CellForm.Whole => (object)row.Integer(column),
            CellForm.Number => row.Number(column),
            CellForm.Share => row.Share(column),
            CellForm.Switch => ReadSwitch(row, column, setting.Column.Codes),
            CellForm.Word => ReadWord(row, column, setting),
        };

    private static bool ReadSwitch(Row row, Column column, (int No, int Yes) codes)
    {
        int higher = Math.Max(codes.No, codes.Yes);
        bool isHigher = row.Switch(column, Math.Min(codes.No, codes.Yes), higher);
        return isHigher == (codes.Yes == higher);
    }

    private static object? ReadWord(Row row, Column column, Setting setting)
    {
        object? value = setting.Parse(row.Name(column));
        if (value is null)
        {
            string words = setting.Placeholder.Replace("|", ", ", StringComparison.Ordinal);
            row.Fail(column, $"{Findings.Quote(row.Text(column))} is not known. Give one of: {words}.");
        }

        return value;
    }

    // The Fortran takes a CVT of 0 for its usual one, and still prints the 0.
    private static Settings WithUsualTolerance(Settings settings) =>
        settings with
        {
            Convergence = settings.Convergence with { Tolerance = ConvergenceTest.UsualTolerance },
            Printouts = settings.Printouts with { LeavesToleranceOpen = true },
        };

    private static object? CellOf(Setting setting, Settings settings)
    {
        var column = setting.Column!;
        if (setting == Setting.Tolerance)
        {
            return settings.Printouts.WrittenTolerance(settings.Convergence);
        }

        if (column.IsOptional && setting.IsUsualIn(settings))
        {
            return null;
        }

        // The deck has no empty cells, so KVL is 1 even where WHERE names the pool.
        object value = setting.ValueIn(settings) ?? 1;
        if (value is bool isOn)
        {
            return isOn ? column.Codes.Yes : column.Codes.No;
        }

        return value;
    }

    private sealed record Declaration(Setting Setting, Column Column);
}
