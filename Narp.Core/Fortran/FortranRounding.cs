using Narp.Core.Model;

namespace Narp.Core.Fortran;

/// <summary>Rounds a study's input as the Fortran does when it writes it to a scratch file and reads it back.</summary>
internal static class FortranRounding
{
    /// <summary>The Fortran cannot open a tie, so a state with less admittance than this becomes a weak tie.</summary>
    private const double SmallestAdmittance = 1;
    private const double WeakAdmittance = -0.5;
    private const double WeakLimitMw = 1;

    public static Study Apply(Study study) =>
        study with
        {
            Areas = [.. study.Areas.Select(Round)],
            Units = [.. study.Units.Select(Round)],
            Ties = [.. study.Ties.Select(Round)],
            Contracts = [.. study.Contracts.Select(contract => contract with { Mw = Math.Truncate(contract.Mw) })],
            DeratingRules = [.. study.DeratingRules.Select(Round)],
        };

    /// <summary>Converts to single precision, then rounds to the given decimals, with halves to even.</summary>
    public static double Round(double value, int decimals)
    {
        double scale = Math.Pow(10, decimals);
        return Math.Round((float)value * scale, MidpointRounding.ToEven) / scale;
    }

    /// <summary>The tie as the Fortran computes with it: always closed, and with all six states.</summary>
    public static Tie Close(Tie tie)
    {
        TieState[] states = [.. tie.States.Select(Close)];
        var copyOfLast = states[^1] with { Probability = 0 };
        var padding = Enumerable.Repeat(copyOfLast, SizeLimits.TieStates - states.Length);
        return tie with { States = [.. states, .. padding] };
    }

    /// <summary>
    /// Whether a state is meant to carry power, but its admittance is so small that it counts as open.
    /// </summary>
    public static bool IsTakenAsOpen(TieState state) =>
        IsOpen(state) && state.Probability > 0 && Math.Max(state.ForwardMw, state.ReverseMw) > WeakLimitMw;

    private static bool IsOpen(TieState state) => Math.Abs(state.Admittance) < SmallestAdmittance;

    private static TieState Close(TieState state) =>
        IsOpen(state) ? new TieState(WeakAdmittance, WeakLimitMw, WeakLimitMw, state.Probability) : state;

    private static Area Round(Area area) =>
        area with
        {
            PeakMw = Round(area.EffectivePeakMw, decimals: 0),
            ForecastUncertaintyPercent = Round(area.ForecastUncertaintyPercent, decimals: 2),
            FlowLimitMw = Round(area.FlowLimitMw, decimals: 0),
        };

    private static Unit Round(Unit unit) =>
        unit with
        {
            SeasonalCapacityMw = [.. unit.SeasonalCapacityMw.Select(mw => Round(mw, decimals: 0))],
            ForcedOutageRate = Round(unit.ForcedOutageRate, decimals: 4),
            DeratedOutageRate = Round(unit.DeratedOutageRate, decimals: 4),
            DeratingPercent = Round(unit.DeratingPercent, decimals: 0),
            OwnershipPercent = [.. unit.OwnershipPercent.Select(percent => Round(percent, decimals: 1))],
        };

    private static Tie Round(Tie tie) => tie with { States = [.. tie.States.Select(Round)] };

    private static TieState Round(TieState state) =>
        new(
            Round(state.Admittance, decimals: 1),
            Round(state.ForwardMw, decimals: 1),
            Round(state.ReverseMw, decimals: 1),
            Round(state.Probability, decimals: 5)
        );

    private static DeratingRule Round(DeratingRule rule) =>
        rule with
        {
            ForwardFactor = Round(rule.ForwardFactor, decimals: 2),
            BackwardFactor = Round(rule.BackwardFactor, decimals: 2),
        };
}
