using System.Numerics;
using Narp.Core.Planning;

namespace Narp.Core.FortranRules;

/// <summary>Warns where a defect of the Fortran's rules touches a study.</summary>
internal static class FortranDefects
{
    public static void Warn(Study written, Study rounded, List<Problem> warnings)
    {
        if (rounded.Units.Any(unit => unit.Maintenance.FirstWeeks + unit.Maintenance.SecondWeeks > 0))
        {
            warnings.Add(
                new Problem(
                    "Under the Fortran's rules, maintenance weeks slide by a day each year. Use `Rules.Modern` for calendar weeks."
                )
            );
        }

        var changed = Values(written)
            .Zip(Values(rounded))
            .FirstOrDefault(pair => (float)pair.First.Value != (float)pair.Second.Value);
        if (changed.First.Owner is string owner)
        {
            warnings.Add(
                new Problem(
                    Invariant(
                        $"The Fortran's rules round the input: for {owner}, {changed.First.Value} becomes {changed.Second.Value}. Use `Rules.Modern` to take it as written."
                    )
                )
            );
        }
    }

    /// <summary>A warning if a run was long enough for its random streams to repeat.</summary>
    public static Problem? RepeatedStreams(Plan plan, int years)
    {
        // RANDU's period is 2^29 draws from an odd seed, and halves for each factor 2 in the seed.
        long period = Math.Max(1, (1L << 29) >> BitOperations.TrailingZeroCount(plan.Settings.Seed));
        double yearsInPeriod = (double)period / FortranStreams.DrawsPerYear(plan.Settings);
        return plan.Rules != Rules.Fortran || years <= yearsInPeriod
            ? null
            : new Problem(
                Invariant(
                    $"With seed {plan.Settings.Seed}, the Fortran's random numbers (RANDU) repeat after {yearsInPeriod:N0} years, and this run has {years:N0}. Use `Rules.Modern` for streams that do not repeat."
                )
            );
    }

    private static IEnumerable<(string? Owner, double Value)> Values(Study study) =>
        study
            .Areas.SelectMany(area =>
                Of($"area '{area.Name}'", [area.EffectivePeakMw, area.ForecastUncertaintyPercent, area.FlowLimitMw])
            )
            .Concat(
                study.Units.SelectMany(unit =>
                    Of(
                        $"unit '{unit.Name}'",
                        [
                            .. unit.SeasonalCapacityMw,
                            unit.ForcedOutageRate,
                            unit.DeratedOutageRate,
                            unit.DeratingPercent,
                            .. unit.OwnershipPercent,
                        ]
                    )
                )
            )
            .Concat(
                study.Ties.SelectMany(tie =>
                    tie.States.SelectMany(state =>
                        Of($"tie {tie.Label}", [state.Admittance, state.ForwardMw, state.ReverseMw, state.Probability])
                    )
                )
            )
            .Concat(study.Contracts.SelectMany(contract => Of($"the contract from '{contract.From}'", [contract.Mw])))
            .Concat(
                study.DeratingRules.SelectMany(rule => Of("a derating rule", [rule.ForwardFactor, rule.BackwardFactor]))
            );

    private static IEnumerable<(string?, double)> Of(string? owner, double[] values) =>
        values.Select(value => (owner, value));
}
