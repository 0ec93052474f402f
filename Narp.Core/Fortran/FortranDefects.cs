using System.Numerics;
using Narp.Core.Model.Planning;

namespace Narp.Core.Fortran;

/// <summary>Warns where a defect of the Fortran's rules touches a study.</summary>
internal static class FortranDefects
{
    /// <summary>RANDU's period in draws, from an odd seed. It halves for each factor 2 in the seed.</summary>
    private const long LongestPeriod = 1L << 29;

    public static void Warn(Study written, Study rounded, List<Problem> warnings)
    {
        if (rounded.Units.Any(unit => unit.Maintenance.TotalWeeks > 0))
        {
            const string Message =
                "Under the Fortran's rules, maintenance weeks slide by a day each year. "
                + "Use `Rules.Modern` for calendar weeks.";
            warnings.Add(new Problem(Message));
        }

        if (FirstRounding(written, rounded) is { } rounding)
        {
            warnings.Add(rounding);
        }

        if (rounded.Ties.FirstOrDefault(tie => FortranRounding.IsTakenAsOpen(tie.States[0])) is { } weak)
        {
            string message =
                $"Under the Fortran's rules, tie {weak.Label} counts as open, as does any tie with an admittance "
                + "below 1 in size, or a reactance above 1. Scale all of them alike, or use `Rules.Modern`.";
            warnings.Add(new Problem(message) { IsSerious = true });
        }
    }

    /// <summary>A warning if a run was long enough for its random streams to repeat.</summary>
    public static Problem? RepeatedStreams(Plan plan, int years)
    {
        int seed = plan.Settings.Seed;
        long period = Math.Max(1, LongestPeriod >> BitOperations.TrailingZeroCount(seed));
        double yearsInPeriod = (double)period / FortranStreams.DrawsPerYear(plan.Settings);
        if (plan.Rules != Rules.Fortran || years <= yearsInPeriod)
        {
            return null;
        }

        return new Problem(
            Invariant($"With seed {seed}, the Fortran's random numbers (RANDU) repeat after {yearsInPeriod:N0} years, ")
                + Invariant($"and this run has {years:N0}. Use `Rules.Modern` for streams that do not repeat.")
        );
    }

    private static Problem? FirstRounding(Study written, Study rounded)
    {
        foreach (var (before, after) in Inputs(written).Zip(Inputs(rounded)))
        {
            if ((float)before.Value != (float)after.Value)
            {
                return new Problem(
                    $"The Fortran's rules round the input: for {before.Owner}, "
                        + Invariant($"{before.Value} becomes {after.Value}. Use `Rules.Modern` to take it as written.")
                );
            }
        }

        return null;
    }

    /// <summary>Every number that <see cref="FortranRounding"/> rounds.</summary>
    private static IEnumerable<Input> Inputs(Study study) =>
        [
            .. study.Areas.SelectMany(InputsOf),
            .. study.Units.SelectMany(InputsOf),
            .. study.Ties.SelectMany(InputsOf),
            .. study.Contracts.SelectMany(contract => Owned($"the contract from '{contract.From}'", [contract.Mw])),
            .. study.DeratingRules.SelectMany(InputsOf),
        ];

    private static IEnumerable<Input> InputsOf(Area area) =>
        Owned($"area '{area.Name}'", [area.EffectivePeakMw, area.ForecastUncertaintyPercent, area.FlowLimitMw]);

    private static IEnumerable<Input> InputsOf(Unit unit)
    {
        double[] outages = [unit.ForcedOutageRate, unit.DeratedOutageRate, unit.DeratingPercent];
        return Owned($"unit '{unit.Name}'", [.. unit.SeasonalCapacityMw, .. outages, .. unit.OwnershipPercent]);
    }

    private static IEnumerable<Input> InputsOf(Tie tie)
    {
        static double[] Values(TieState state) =>
            [state.Admittance, state.ForwardMw, state.ReverseMw, state.Probability];

        return Owned($"tie {tie.Label}", [.. tie.States.SelectMany(Values)]);
    }

    private static IEnumerable<Input> InputsOf(DeratingRule rule) =>
        Owned("a derating rule", [rule.ForwardFactor, rule.BackwardFactor]);

    private static IEnumerable<Input> Owned(string owner, double[] values) =>
        values.Select(value => new Input(owner, value));

    private readonly record struct Input(string Owner, double Value);
}
