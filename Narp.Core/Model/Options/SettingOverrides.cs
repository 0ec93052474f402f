namespace Narp.Core;

/// <summary>Settings given for one run in place of the study's own. A snapshot keeps them.</summary>
public sealed class SettingOverrides
{
    private readonly Dictionary<Setting, object> values;

    private SettingOverrides(Dictionary<Setting, object> values) => this.values = values;

    public static SettingOverrides None { get; } = new([]);

    /// <summary>In the order of <see cref="Setting.Options"/>.</summary>
    public IEnumerable<(Setting Setting, object Value)> Given =>
        Setting.Options.Where(values.ContainsKey).Select(setting => (setting, values[setting]));

    /// <summary>Whether a convergence setting is given, which cancels a fixed count of years.</summary>
    private bool SeeksConvergence => values.ContainsKey(Setting.MaxYears) || values.ContainsKey(Setting.Tolerance);

    public T? Get<T>(Setting<T> setting)
        where T : struct => (T?)values.GetValueOrDefault(setting);

    /// <param name="value">Null removes the override, so that the study's own value applies.</param>
    public SettingOverrides With<T>(Setting<T> setting, T? value)
        where T : struct => WithParsed(setting, value);

    /// <param name="value">What <see cref="Setting.Parse"/> gave.</param>
    public SettingOverrides WithParsed(Setting setting, object? value)
    {
        ArgumentNullException.ThrowIfNull(setting);
        var changed = new Dictionary<Setting, object>(values);
        changed.Remove(setting);
        if (value is not null)
        {
            changed.Add(setting, value);
        }

        return new SettingOverrides(changed);
    }

    /// <summary>
    /// Merges in later overrides, which win, also between a fixed count of years and convergence. The exceptions are
    /// <see cref="Setting.Samples"/> and <see cref="Setting.SamplesByLevel"/>, which become the union of both.
    /// </summary>
    public SettingOverrides Then(SettingOverrides later)
    {
        ArgumentNullException.ThrowIfNull(later);
        var both = later.SeeksConvergence ? With(Setting.Years, null) : this;
        foreach (var (setting, value) in later.Given)
        {
            both = both.WithParsed(setting, value);
        }

        if (later.Get(Setting.Years) is not null)
        {
            both = both.With(Setting.MaxYears, null);
        }

        Setting<Quantities>[] lists = [Setting.Samples, Setting.SamplesByLevel];
        foreach (var list in lists)
        {
            if (Get(list) is { } samples)
            {
                both = both.With(list, samples | later.Get(list).GetValueOrDefault());
            }
        }

        return both;
    }

    public Study ApplyTo(Study study)
    {
        ArgumentNullException.ThrowIfNull(study);
        var settings = SeeksConvergence ? study.Settings with { Years = null } : study.Settings;
        foreach (var (setting, value) in Given)
        {
            settings = setting.Apply(settings, value);
        }

        return study with
        {
            Settings = settings,
        };
    }

    /// <summary>A copy without the Sums and Report overrides that equal their defaults.</summary>
    public SettingOverrides WithoutUsualOutputs()
    {
        var kept = this;
        foreach (var (setting, value) in Given)
        {
            bool isOutput = setting.Option!.Group is SettingGroup.Sums or SettingGroup.Report;
            if (isOutput && value.Equals(setting.ValueIn(Settings.Usual)))
            {
                kept = kept.WithParsed(setting, null);
            }
        }

        return kept;
    }
}
