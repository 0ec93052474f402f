using Narp.Input.Tables;

namespace Narp.Input.Cards;

/// <summary>Writes a study's settings in the columns of <see cref="SettingsCard"/>.</summary>
internal static class SettingCells
{
    public static Cells Write(Study study)
    {
        var inCard = SettingsCard.Declared.Where(declared => declared.Coded is not null);
        return
        [
            .. inCard.Select(declared => (declared.Coded!, CellOf(declared.Setting, study.Settings))),
            .. TimeSettings.Write(study.Timeline),
        ];
    }

    /// <summary>Only those that differ from a plain table's defaults.</summary>
    public static Cells WritePlain(Study study)
    {
        var settings = study.Settings;
        Cells cells = [];
        foreach (var (setting, coded, worded) in SettingsCard.Declared)
        {
            object? value = setting == Setting.Tolerance ? CellOf(setting, settings) : setting.ValueIn(settings);

            // A plain table's ties imply a network model, which may not be the study's, so it is always written.
            bool isNeeded = setting == Setting.Network && !study.Ties.IsEmpty;
            if (isNeeded || !Equals(value, setting.ValueIn(SettingsCard.PlainDefaults)))
            {
                bool isNumber = value is int or double;
                cells.Add((worded ?? coded!, isNumber ? value : WordOf(setting, value)));
            }
        }

        return [.. cells, .. TimeSettings.Write(study.Timeline).Where(cell => cell.Value is not null)];
    }

    private static string WordOf(Setting setting, object? value) =>
        value is null ? SettingsCard.Automatic : setting.Format(value);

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

        // A deck has no empty cells, so the convergence area (KVL) is 1 even if the pool is tested instead.
        object value = setting.ValueIn(settings) ?? 1;
        if (value is bool isOn)
        {
            return isOn ? column.Codes.Yes : column.Codes.No;
        }

        return value;
    }
}
