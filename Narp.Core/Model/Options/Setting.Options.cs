using Narp.Core.Model;
using Narp.Core.Model.Options;
using static Narp.Core.Model.Options.SettingValues;

namespace Narp.Core;

// The settings that can be given for one run. Commands and snapshots list them in the order in which they stand here.
public abstract partial class Setting
{
    private const Quantities AllSeries =
        Quantities.Shortfall | Quantities.Surplus | Quantities.Flow | Quantities.Utilisation | Quantities.Energy;
    private const Quantities AllSamples = AllSeries | Quantities.Availability;
    private const double TightestTolerance = 1e-12;
    private const double LoosestTolerance = 100;
    private const double FinestStepMw = 1e-6;

    private static readonly List<Setting> Declared = [];

    /// <summary>The settings that have an <see cref="Option"/>.</summary>
    public static IReadOnlyList<Setting> Options { get; } = Declared.AsReadOnly();

    public static Setting<int> Seed { get; } =
        Declare<int>(
            Whole(1, int.MaxValue) with
            {
                Complaint = seed => $"the seed is {seed}. Give one from 1 to {int.MaxValue}, best odd.",
            },
            get: settings => settings.Seed,
            set: (settings, value) => settings with { Seed = value },
            option: new("seed", SettingGroup.Model, "The seed of the random numbers (replaces SEED)."),
            column: new("SEED", 1, CellForm.Whole),
            hash: new(Row: 0, Column: 0)
        );

    public static Setting<int> Years { get; } =
        Declare<int>(
            Whole(1, SizeLimits.Years),
            get: settings => settings.Years,
            set: (settings, value) => settings with { Years = value },
            option: new("years", SettingGroup.Length, "Simulate exactly this many years in all."),
            column: new("YEARS", 25, CellForm.Whole)
        );

    public static Setting<int> MaxYears { get; } =
        Declare<int>(
            Whole(1, SizeLimits.Years),
            get: settings => settings.MaxYears,
            set: (settings, value) => settings with { MaxYears = value },
            option: new(
                "max-years",
                SettingGroup.Length,
                "Simulate until convergence, but at most this many years (replaces FIN)."
            ),
            column: new("FIN", 12, CellForm.Whole)
        );

    public static Setting<double> Tolerance { get; } =
        Declare<double>(
            Positive("X", TightestTolerance, LoosestTolerance),
            get: settings => settings.Convergence.Tolerance,
            set: (settings, value) => settings with { Convergence = settings.Convergence with { Tolerance = value } },
            option: new(
                "cvt",
                SettingGroup.Length,
                "Converge when the standard error is below X times the mean (replaces CVT)."
            ),
            column: new("CVT", 11, CellForm.Share)
        );

    public static Setting<Solver> Solver { get; } =
        Declare<Solver>(
            Choice<Solver>(),
            get: settings => settings.Solver,
            set: (settings, value) => settings with { Solver = value },
            option: new("solver", SettingGroup.Model, "`fortran` makes the Fortran's choice among equal optima."),
            hash: new(Row: 0, Column: 4)
        );

    public static Setting<double> CapacityStepMw { get; } =
        Declare<double>(
            Positive("MW", FinestStepMw, SizeLimits.Mw),
            get: settings => settings.CapacityStepMw,
            set: (settings, value) => settings with { CapacityStepMw = value },
            option: new("step", SettingGroup.Model, "The step on which convolution counts capacity.")
        );

    public static Setting<Rules> Rules { get; } =
        Declare<Rules>(
            Choice<Rules>(),
            get: settings => settings.Rules,
            set: (settings, value) => settings with { Rules = value },
            option: new("rules", SettingGroup.Model, "By default the Fortran's, if it could read the study."),
            column: new("RULES", 22, CellForm.Word),
            hash: new(Row: 0, Column: 1)
        );

    public static Setting<Method> Method { get; } =
        Declare<Method>(
            Choice<Method>(),
            get: settings => settings.Method,
            set: (settings, value) => settings with { Method = value },
            option: new("method", SettingGroup.Model, "By default sequential where durations are given, else hourly."),
            column: new("METHOD", 23, CellForm.Word),
            hash: new(Row: 0, Column: 2)
        );

    public static Setting<SamplingMode> Sampling { get; } =
        Declare<SamplingMode>(
            Choice<SamplingMode>(),
            get: settings => settings.Sampling,
            set: (settings, value) => settings with { Sampling = value },
            option: new(
                "sampling",
                SettingGroup.Model,
                "`focused` adds weighted samples of the risky days, and needs far fewer years."
            ),
            column: new("SAMPLING", 28, CellForm.Word),
            hash: new(Row: 4, Column: 0)
        );

    public static Setting<NetworkModel> Network { get; } =
        Declare<NetworkModel>(
            Choice<NetworkModel>(),
            get: settings => settings.Network,
            set: (settings, value) => settings with { Network = value },
            option: new("network", SettingGroup.Model, "A DC load flow, or limits only."),
            column: new("NETWORK", 24, CellForm.Word),
            hash: new(Row: 0, Column: 3)
        );

    public static Setting<bool> SharesLoss { get; } =
        Declare<bool>(
            YesOrNo,
            get: settings => settings.SharesLoss,
            set: (settings, value) => settings with { SharesLoss = value },
            option: new("loss-sharing", SettingGroup.Model, "Whether areas share a loss (replaces LS)."),
            column: new("LS", 2, CellForm.Switch) { Codes = (No: 1, Yes: 0) },
            hash: new(Row: 1, Column: 0)
        );

    public static Setting<Quantities> Series { get; } =
        Declare<Quantities>(
            AnyOf(AllSeries),
            get: settings => settings.Series,
            set: (settings, value) => settings with { Series = value },
            option: new(
                "series",
                SettingGroup.Sums,
                $"Write the mean and deviation in each step, for any of: {Names(AllSeries)}; or all."
            )
        );

    public static Setting<Quantities> Samples { get; } =
        Declare<Quantities>(
            AnyOf(AllSamples),
            get: settings => settings.Samples,
            set: (settings, value) => settings with { Samples = value },
            option: new(
                "samples",
                SettingGroup.Report,
                $"Write the value in each year and step, for any of: {Names(AllSamples)}; or all."
            )
        );

    public static Setting<Quantities> SamplesByLevel { get; } =
        Declare<Quantities>(
            AnyOf(AllSamples),
            get: settings => settings.SamplesByLevel,
            set: (settings, value) => settings with { SamplesByLevel = value },
            option: new(
                "samples-by-level",
                SettingGroup.Report,
                "As --samples, but with a row for each forecast level in place of their mean."
            )
        );

    public static Setting<bool> ListsEvents { get; } =
        Declare<bool>(
            Flag,
            get: settings => settings.ListsEvents,
            set: (settings, value) => settings with { ListsEvents = value },
            option: new("events", SettingGroup.Report, "List every loss event in events.csv.")
        );

    public static Setting<double> StandardDays { get; } =
        Declare<double>(
            Positive("DAYS", 0, double.PositiveInfinity),
            get: settings => settings.StandardDays,
            set: (settings, value) => settings with { StandardDays = value },
            option: new(
                "standard",
                SettingGroup.Report,
                "The LOLD that the verdict holds the pool against; by default 0.1 days a year."
            )
        );

    public static Setting<double> Alpha { get; } =
        Declare<double>(
            BelowOne(),
            get: settings => settings.Alpha,
            set: (settings, value) => settings with { Alpha = value },
            option: new("alpha", SettingGroup.Report, "The level of VaR and CVaR; by default 0.95.")
        );

    private static Setting<T> Declare<T>(
        SettingValues values,
        Func<Settings, T?> get,
        Func<Settings, T, Settings> set,
        SettingOption option,
        SettingColumn? column = null,
        HashPlace? hash = null
    )
        where T : struct
    {
        var setting = new Setting<T>(values, get, set)
        {
            Option = option,
            Column = column,
            Hash = hash,
        };
        Declared.Add(setting);
        return setting;
    }
}
