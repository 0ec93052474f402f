using Narp.Core.Model;
using Narp.Core.Options;
using static Narp.Core.Options.SettingValues;

namespace Narp.Core;

// The settings that can be given for one run. Commands and snapshots list them in the order in which they stand here.
public abstract partial class Setting
{
    private const Quantities AllSeries =
        Quantities.Shortfall | Quantities.Surplus | Quantities.Flow | Quantities.Utilisation | Quantities.Energy;
    private const Quantities AllSamples = AllSeries | Quantities.Availability;
    private const double TightestTolerance = 1e-12;
    private const double FinestStepMw = 1e-6;

    private static readonly List<Setting> Declared = [];

    /// <summary>All that have an <see cref="Option"/>.</summary>
    public static IReadOnlyList<Setting> Options { get; } = Declared.AsReadOnly();

    public static Setting<int> Seed { get; } =
        Declare(
            new Setting<int>(
                Whole(1, int.MaxValue),
                settings => settings.Seed,
                (settings, value) => settings with { Seed = value }
            )
            {
                Option = new("seed", SettingGroup.Model, "The seed of the random numbers (replaces SEED)."),
                Column = new("SEED", 1, CellForm.Whole),
                Hash = new(Row: 0, Column: 0),
            }
        );

    public static Setting<int> Years { get; } =
        Declare(
            new Setting<int>(
                Whole(1, SizeLimits.Years),
                settings => settings.Years,
                (settings, value) => settings with { Years = value }
            )
            {
                Option = new("years", SettingGroup.Length, "Simulate exactly this many years in all."),
                Column = new("YEARS", 25, CellForm.Whole),
            }
        );

    public static Setting<int> MaxYears { get; } =
        Declare(
            new Setting<int>(
                Whole(1, SizeLimits.Years),
                settings => settings.MaxYears,
                (settings, value) => settings with { MaxYears = value }
            )
            {
                Option = new(
                    "max-years",
                    SettingGroup.Length,
                    "Simulate until convergence, but at most this many years (replaces FIN)."
                ),
                Column = new("FIN", 12, CellForm.Whole),
            }
        );

    public static Setting<double> Tolerance { get; } =
        Declare(
            new Setting<double>(
                Positive("X", TightestTolerance, 100),
                settings => settings.Convergence.Tolerance,
                (settings, value) => settings with { Convergence = settings.Convergence with { Tolerance = value } }
            )
            {
                Option = new(
                    "cvt",
                    SettingGroup.Length,
                    "Converge when the standard error is below X times the mean (replaces CVT)."
                ),
                Column = new("CVT", 11, CellForm.Share),
            }
        );

    public static Setting<Solver> Solver { get; } =
        Declare(
            new Setting<Solver>(
                Choice<Solver>(),
                settings => settings.Solver,
                (settings, value) => settings with { Solver = value }
            )
            {
                Option = new("solver", SettingGroup.Model, "`fortran` makes the Fortran's choice among equal optima."),
                Hash = new(Row: 0, Column: 4),
            }
        );

    public static Setting<double> CapacityStepMw { get; } =
        Declare(
            new Setting<double>(
                Positive("MW", FinestStepMw, SizeLimits.Mw),
                settings => settings.CapacityStepMw,
                (settings, value) => settings with { CapacityStepMw = value }
            )
            {
                Option = new("step", SettingGroup.Model, "The step on which convolution counts capacity."),
            }
        );

    public static Setting<Rules> Rules { get; } =
        Declare(
            new Setting<Rules>(
                Choice<Rules>(),
                settings => settings.Rules,
                (settings, value) => settings with { Rules = value }
            )
            {
                Option = new("rules", SettingGroup.Model, "By default the Fortran's, if it could read the study."),
                Column = new("RULES", 22, CellForm.Word),
                Hash = new(Row: 0, Column: 1),
            }
        );

    public static Setting<Method> Method { get; } =
        Declare(
            new Setting<Method>(
                Choice<Method>(),
                settings => settings.Method,
                (settings, value) => settings with { Method = value }
            )
            {
                Option = new(
                    "method",
                    SettingGroup.Model,
                    "By default sequential where durations are given, else hourly."
                ),
                Column = new("METHOD", 23, CellForm.Word),
                Hash = new(Row: 0, Column: 2),
            }
        );

    public static Setting<NetworkModel> Network { get; } =
        Declare(
            new Setting<NetworkModel>(
                Choice<NetworkModel>(),
                settings => settings.Network,
                (settings, value) => settings with { Network = value }
            )
            {
                Option = new("network", SettingGroup.Model, "A DC load flow, or limits only."),
                Column = new("NETWORK", 24, CellForm.Word),
                Hash = new(Row: 0, Column: 3),
            }
        );

    public static Setting<bool> SharesLoss { get; } =
        Declare(
            new Setting<bool>(
                YesOrNo,
                settings => settings.SharesLoss,
                (settings, value) => settings with { SharesLoss = value }
            )
            {
                Option = new("loss-sharing", SettingGroup.Model, "Whether areas share a loss (replaces LS)."),
                Column = new("LS", 2, CellForm.Switch) { Codes = (No: 1, Yes: 0) },
                Hash = new(Row: 1, Column: 0),
            }
        );

    public static Setting<Quantities> Series { get; } =
        Declare(
            new Setting<Quantities>(
                AnyOf(AllSeries),
                settings => settings.Series,
                (settings, value) => settings with { Series = value }
            )
            {
                Option = new(
                    "series",
                    SettingGroup.Sums,
                    $"Write the mean and deviation in each step, for any of: {Names(AllSeries)}; or all."
                ),
            }
        );

    public static Setting<Quantities> Samples { get; } =
        Declare(
            new Setting<Quantities>(
                AnyOf(AllSamples),
                settings => settings.Samples,
                (settings, value) => settings with { Samples = value }
            )
            {
                Option = new(
                    "samples",
                    SettingGroup.Report,
                    $"Write the value in each year and step, for any of: {Names(AllSamples)}; or all."
                ),
            }
        );

    public static Setting<bool> ListsEvents { get; } =
        Declare(
            new Setting<bool>(
                Flag,
                settings => settings.ListsEvents,
                (settings, value) => settings with { ListsEvents = value }
            )
            {
                Option = new("events", SettingGroup.Report, "List every loss event in events.csv."),
            }
        );

    public static Setting<double> StandardDays { get; } =
        Declare(
            new Setting<double>(
                Positive("DAYS", 0, double.MaxValue),
                settings => settings.StandardDays,
                (settings, value) => settings with { StandardDays = value }
            )
            {
                Option = new(
                    "standard",
                    SettingGroup.Report,
                    "The LOLD that the verdict holds the pool against; by default 0.1 days a year."
                ),
            }
        );

    public static Setting<double> Alpha { get; } =
        Declare(
            new Setting<double>(
                BelowOne(),
                settings => settings.Alpha,
                (settings, value) => settings with { Alpha = value }
            )
            {
                Option = new("alpha", SettingGroup.Report, "The level of VaR and CVaR; by default 0.95."),
            }
        );

    private static Setting<T> Declare<T>(Setting<T> setting)
        where T : struct
    {
        Declared.Add(setting);
        return setting;
    }
}
