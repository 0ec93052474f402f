using Narp.Core.Model;

namespace Narp.Core.FortranRules;

/// <summary>Rounds a study's input as the Fortran does when it writes it to a scratch file and reads it back.</summary>
internal static class FortranRounding
{
    public static Study Apply(Study study) =>
        study with
        {
            Areas = [.. study.Areas.Select(Round)],
            Units = [.. study.Units.Select(Round)],
            Ties = [.. study.Ties.Select(Round)],
            Contracts = [.. study.Contracts.Select(contract => contract with { Mw = Math.Truncate(contract.Mw) })],
            DeratingRules =
            [
                .. study.DeratingRules.Select(rule =>
                    rule with
                    {
                        ForwardFactor = Round(rule.ForwardFactor, 2),
                        BackwardFactor = Round(rule.BackwardFactor, 2),
                    }
                ),
            ],
        };

    /// <summary>The nearest decimal to the single-precision value; an exact half goes to the even digit.</summary>
    public static double Round(double value, int decimals)
    {
        double scale = Math.Pow(10, decimals);
        return Math.Round((float)value * scale, MidpointRounding.ToEven) / scale;
    }

    /// <summary>The tie as the Fortran computes with it: always closed, and with all six states.</summary>
    public static Tie Close(Tie tie)
    {
        TieState[] states =
        [
            .. tie.States.Select(state =>
                Math.Abs(state.Admittance) < 1 ? new TieState(-0.5, 1, 1, state.Probability) : state
            ),
        ];
        return tie with
        {
            States =
            [
                .. states,
                .. Enumerable.Repeat(states[^1] with { Probability = 0 }, SizeLimits.TieStates - states.Length),
            ],
        };
    }

    private static Area Round(Area area) =>
        area with
        {
            PeakMw = Round(area.EffectivePeakMw, 0),
            ForecastUncertaintyPercent = Round(area.ForecastUncertaintyPercent, 2),
            FlowLimitMw = Round(area.FlowLimitMw, 0),
        };

    private static Unit Round(Unit unit) =>
        unit with
        {
            SeasonalCapacityMw = [.. unit.SeasonalCapacityMw.Select(mw => Round(mw, 0))],
            ForcedOutageRate = Round(unit.ForcedOutageRate, 4),
            DeratedOutageRate = Round(unit.DeratedOutageRate, 4),
            DeratingPercent = Round(unit.DeratingPercent, 0),
            OwnershipPercent = [.. unit.OwnershipPercent.Select(percent => Round(percent, 1))],
        };

    private static Tie Round(Tie tie) =>
        tie with
        {
            States =
            [
                .. tie.States.Select(state => new TieState(
                    Round(state.Admittance, 1),
                    Round(state.ForwardMw, 1),
                    Round(state.ReverseMw, 1),
                    Round(state.Probability, 5)
                )),
            ],
        };
}
