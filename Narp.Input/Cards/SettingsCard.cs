using Narp.Core.Model.Options;
using Narp.Input.Tables;
using Narp.Input.Text;

namespace Narp.Input.Cards;

/// <summary>ZZMC, or settings: a column for each <see cref="Setting"/>, plus the time settings.</summary>
internal static class SettingsCard
{
    /// <summary>The value that lets narp choose the rules or the method from the study's contents.</summary>
    public const string Automatic = "auto";

    public static readonly Declaration[] Declared =
    [
        .. Setting.All.OrderBy(setting => setting.Column?.Position ?? int.MaxValue).Select(Declare),
    ];

    public static Card Card { get; } =
        new(
            "ZZMC",
            RowLimit: 1,
            [
                .. Declared.SelectMany(declared => new[] { declared.Coded, declared.Worded }).OfType<Column>(),
                .. TimeSettings.Columns,
            ]
        )
        {
            PlainName = "settings",
        };

    /// <summary>The default settings of a study in plain tables.</summary>
    public static Settings PlainDefaults { get; } =
        new()
        {
            Rules = Rules.Modern,
            Convergence = new() { UsesEnergy = true },
        };

    /// <param name="areas">Their names, in order.</param>
    public static Settings Read(Row row, string[] areas)
    {
        var settings = row.Sheet.IsPlain ? PlainDefaults with { Rules = null } : new Settings();
        if (Gives(row, CardSettings.ConvergenceArea) && !Gives(row, CardSettings.ConvergesOnPool))
        {
            settings = CardSettings.ConvergesOnPool.Apply(settings, false);
        }

        foreach (var declared in Declared)
        {
            if ((AreaNumber(row, declared, areas) ?? ReadValue(row, declared)) is { } value)
            {
                settings = declared.Setting.Apply(settings, value);
            }
        }

        return settings.Convergence.Tolerance == 0 ? WithUsualTolerance(settings) : settings;
    }

    public static bool Gives(Row? row, Setting setting)
    {
        var (_, coded, worded) = Declared.First(declared => declared.Setting == setting);
        return row is not null && new[] { coded, worded }.OfType<Column>().Any(row.Has);
    }

    /// <summary>A switch gets two columns: the card's, with numeric codes, and a plain one, with yes or no.</summary>
    private static Declaration Declare(Setting setting)
    {
        string name = setting.PlainName;
        var worded = Column.PlainOnly(name, setting.Key);
        if (setting.Column is not { } declared)
        {
            return new Declaration(setting, null, worded);
        }

        bool isSwitch = declared.Form == CellForm.Switch;
        var coded = new Column(declared.Heading, setting.Key, declared.Aliases)
        {
            IsOptional = declared.IsOptional,
            IsOptionalInPlain = true,
            PlainHeading = isSwitch ? declared.Heading : name,
        };
        return new Declaration(setting, coded, isSwitch ? worded : null);
    }

    /// <summary>The convergence area's number, if a plain table gives that setting by name; else null.</summary>
    private static int? AreaNumber(Row row, Declaration declared, string[] areas)
    {
        if (declared.Setting != CardSettings.ConvergenceArea || !row.SheetOf(declared.Coded!).IsPlain)
        {
            return null;
        }

        int index = Array.FindIndex(areas, area => Names.AreSame(area, row.Name(declared.Coded!)));
        bool isNumber = row.TryNumber(declared.Coded!, NumberKind.Plain, out _) == NumberReading.Number;
        return index < 0 || isNumber ? null : index + 1;
    }

    private static object? ReadValue(Row row, Declaration declared)
    {
        var (setting, coded, worded) = declared;
        if (worded is not null && row.Has(worded))
        {
            if (coded is not null && row.Has(coded))
            {
                row.Fail(worded, $"{coded.Heading} gives this setting too. Remove one of them.");
            }

            return ReadAsOption(row, worded, setting);
        }

        return coded is not null && MustBeRead(row, coded, setting) ? ReadCell(row, coded, setting) : null;
    }

    private static bool MustBeRead(Row row, Column column, Setting setting)
    {
        // PRAS's two units are given together or not at all.
        if (setting == CardSettings.PrasPowerMw || setting == CardSettings.PrasEnergyMwh)
        {
            return Gives(row, CardSettings.PrasPowerMw) || Gives(row, CardSettings.PrasEnergyMwh);
        }

        return !row.MayOmit(column) || row.Has(column);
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
        bool isAutomatic = Names.AreSame(row.Name(column), Automatic) && setting.ValueIn(new Settings()) is null;
        if (value is null && !isAutomatic)
        {
            string words = setting.Placeholder.Replace("|", ", ", StringComparison.Ordinal);
            row.Fail(column, $"{Findings.Quote(row.Text(column))} is not known. Give one of: {words}.");
        }

        return value;
    }

    /// <summary>Parses a value as the command line does, but also accepts a table's numbers and yes or no.</summary>
    private static object? ReadAsOption(Row row, Column column, Setting setting)
    {
        if (setting is Setting<bool>)
        {
            return row.YesOrNo(column);
        }

        bool isNumber = row.TryNumber(column, NumberKind.Share, out double number) == NumberReading.Number;
        object? value = setting.Parse(isNumber ? Numbers.Write(number) : row.Name(column).ToLowerInvariant());
        if (value is null)
        {
            row.Fail(column, $"{Findings.Quote(row.Text(column))} is not allowed here. Give {setting.Expected}.");
        }

        return value;
    }

    // The Fortran reads a convergence tolerance (CVT) of 0 as its default, but still prints the 0.
    private static Settings WithUsualTolerance(Settings settings) =>
        settings with
        {
            Convergence = settings.Convergence with { Tolerance = ConvergenceTest.UsualTolerance },
            Printouts = settings.Printouts with { ToleranceGivenAsZero = true },
        };

    /// <param name="Coded">Its column in the card, if it has one.</param>
    /// <param name="Worded">
    /// A column of the plain table that takes the setting in the command line's syntax. Null if the card's column
    /// serves for that too.
    /// </param>
    internal sealed record Declaration(Setting Setting, Column? Coded, Column? Worded);
}
