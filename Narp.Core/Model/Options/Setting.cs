using Narp.Core.Model;
using Narp.Core.Model.Options;

namespace Narp.Core;

/// <summary>
/// The declaration of a setting: its values, its option, its column in the settings card and its place in a snapshot.
/// The command line, the card, the checks and snapshots all work from these.
/// </summary>
public abstract partial class Setting
{
    private protected Setting(SettingValues values) => Values = values;

    /// <summary>Its option. Null unless it can be given for one run, in <see cref="SettingOverrides"/>.</summary>
    public SettingOption? Option { get; internal init; }

    /// <summary>What stands for its value in the help text. It is empty for a flag, which takes no value.</summary>
    public string Placeholder => Values.Placeholder;

    /// <summary>What <see cref="Parse"/> accepts, in words.</summary>
    public string Expected => Values.Expected;

    internal static IEnumerable<Setting> All => Options.Concat(CardSettings.All);

    internal SettingValues Values { get; }

    internal SettingColumn? Column { get; init; }

    /// <summary>Its position in a snapshot's hash. Null if the setting does not affect the simulated years.</summary>
    internal HashPlace? Hash { get; init; }

    /// <summary>Its name in problem messages.</summary>
    internal string Key => Column?.Heading ?? Option!.Name;

    /// <summary>
    /// Its name in a plain table. Convolution's option "step" has another name there, because "step" would be
    /// taken for the card's STEP.
    /// </summary>
    internal string PlainName => this == CapacityStepMw ? "capacity-step" : Option?.Name ?? Column!.PlainName ?? Key;

    internal Subject Subject => new(nameof(Study.Settings), 0, Key);

    /// <summary>Parses a user's text; null if the text is not a valid value of this setting.</summary>
    public object? Parse(string text) => Values.Parse(text);

    /// <summary>The text that <see cref="Parse"/> turns into this value.</summary>
    public string Format(object value) => Values.Format(value);

    internal abstract object? ValueIn(Settings settings);

    internal abstract Settings Apply(Settings settings, object value);

    internal bool IsUsualIn(Settings settings) => Equals(ValueIn(settings), ValueIn(Settings.Usual));
}

public sealed class Setting<T> : Setting
    where T : struct
{
    private readonly Func<Settings, T?> get;
    private readonly Func<Settings, T, Settings> set;

    internal Setting(SettingValues values, Func<Settings, T?> get, Func<Settings, T, Settings> set)
        : base(values)
    {
        this.get = get;
        this.set = set;
    }

    internal override object? ValueIn(Settings settings) => get(settings);

    internal override Settings Apply(Settings settings, object value) => set(settings, (T)value);
}
