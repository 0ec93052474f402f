using System.CommandLine;
using Narp.Console.Display;

namespace Narp.Console.Commands;

/// <summary>The command-line options that the library's settings declare.</summary>
internal static class SettingOptions
{
    private static readonly Dictionary<Setting, Option> Options = Setting.Options.ToDictionary(
        setting => setting,
        Create
    );

    public static IEnumerable<Option> All =>
        Of(SettingGroup.Length, SettingGroup.Model, SettingGroup.Sums, SettingGroup.Report);

    public static Option Of(Setting setting) => Options[setting];

    public static IEnumerable<Option> Of(params SettingGroup[] groups) =>
        groups.SelectMany(group => Setting.Options.Where(setting => setting.Option!.Group == group)).Select(Of);

    public static SettingOverrides Read(ParseResult parsed)
    {
        var overrides = SettingOverrides.None;
        foreach (var (setting, option) in Options)
        {
            overrides = overrides.WithParsed(setting, ValueOf(parsed, option));
        }

        if (overrides.Get(Setting.Years) is not null && overrides.Get(Setting.MaxYears) is not null)
        {
            throw new StudyException(
                "--years fixes the count of years, and --max-years lets convergence decide. Give one of them."
            );
        }

        return overrides;
    }

    private static Option Create(Setting setting)
    {
        string name = Wording.Flag(setting);
        string description = setting.Option!.Description;
        if (Wording.TakesNoValue(setting))
        {
            return new Option<bool>(name) { Description = description };
        }

        return OptionKinds.Parsed(name, setting.Placeholder, description, setting.Expected, setting.Parse);
    }

    private static object? ValueOf(ParseResult parsed, Option option)
    {
        if (option is Option<bool> flag)
        {
            return parsed.GetValue(flag) ? true : null;
        }

        return parsed.GetValue((Option<object?>)option);
    }
}
