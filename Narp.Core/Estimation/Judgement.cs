using Narp.Core.Model;
using Narp.Core.Model.Planning;

namespace Narp.Core.Estimation;

/// <summary>Why a verdict is undecided.</summary>
internal enum Doubt
{
    None,
    TooClose,
    TooFewLosses,
    ShortHorizon,
    LongHorizon,
    UnevenHorizon,
    MayBeTooHigh,
    MayBeTooLow,
    NeedsSimulation,
    NeedsDurations,
}

/// <summary>Compares a standard's figure with its limit. It is undecided if a known bias could overturn it.</summary>
/// <param name="Figure">Null if the run's method cannot give it.</param>
internal sealed record Judgement(StandardFigure? Figure, Finding Finding, Doubt Doubt)
{
    public static Judgement Of(Results results, PlacedStandard placed)
    {
        var plan = results.Study.Plan;
        if (placed.Standard.Exceedance is not null && plan.Calendar.Horizon.Years > 1)
        {
            return new Judgement(null, Finding.Undecided, Doubt.LongHorizon);
        }

        if (!Array.Exists(plan.Calendar.Days, placed.Covers))
        {
            return new Judgement(null, Finding.Undecided, Doubt.ShortHorizon);
        }

        var figure = results.FigureOf(placed);
        if (figure is null)
        {
            return new Judgement(null, Finding.Undecided, Doubt.NeedsSimulation);
        }

        if (placed.Standard.NeedsWholeYears && plan.Study.HasRandomOutages && !plan.DrawsSpells)
        {
            return new Judgement(figure, Finding.Undecided, Doubt.NeedsDurations);
        }

        double allowed = placed.Standard.Allowed * (1 + Standard.RoundOffShare);
        bool isAbove = figure.Lower > allowed;
        var doubt = isAbove
            ? DoubtAbove(results, placed, figure.Lower / allowed)
            : DoubtBelow(results, placed, figure, allowed);

        var finding = isAbove ? Finding.Fails : Finding.Meets;
        return new Judgement(figure, doubt == Doubt.None ? finding : Finding.Undecided, doubt);
    }

    private static Doubt DoubtAbove(Results results, PlacedStandard placed, double timesAllowed)
    {
        var plan = results.Study.Plan;
        if (placed.Standard.IsOfRatio && !placed.IsWithinHorizon(plan.Calendar))
        {
            return Doubt.ShortHorizon;
        }

        if (timesAllowed <= placed.SeasonsIn(plan.Calendar).Unevenness)
        {
            return Doubt.UnevenHorizon;
        }

        // Convolution gives an area no emergency assistance from its neighbours.
        bool standsAlone = !plan.IsMonteCarlo && placed.Place != plan.Pool && plan.Ties.Length > 0;
        bool isBiased = results.Warnings.Any(warning =>
            warning.Bias == Bias.TooRisky && timesAllowed <= warning.BiasFactor
        );
        // With only daily peaks simulated, a ratio is too high: peaks lose far more of their demand than other hours.
        bool isOfPeaks = placed.Standard.IsOfRatio && results.Study.Settings.DailyPeaksOnly;
        return standsAlone || isBiased || isOfPeaks ? Doubt.MayBeTooHigh : Doubt.None;
    }

    private static Doubt DoubtBelow(Results results, PlacedStandard placed, StandardFigure figure, double allowed)
    {
        if (!placed.IsWithinHorizon(results.Study.Plan.Calendar))
        {
            return Doubt.ShortHorizon;
        }

        if (figure.Upper > allowed)
        {
            return figure.HasFewLosses ? Doubt.TooFewLosses : Doubt.TooClose;
        }

        if (figure.Upper * placed.SeasonsIn(results.Study.Plan.Calendar).Unevenness > allowed)
        {
            return Doubt.UnevenHorizon;
        }

        bool isBiased = results.Warnings.Any(warning =>
            warning.Bias == Bias.TooSafe && figure.Upper >= allowed / warning.BiasFactor
        );

        // With only each day's peak simulated, hours, energy and events are far too low.
        bool countsDays = placed.Standard.Index is StandardIndex.Lold or StandardIndex.Lole;
        bool lacksHours = results.Study.Settings.DailyPeaksOnly && !countsDays;
        return isBiased || lacksHours || figure.Ceiling > allowed ? Doubt.MayBeTooLow : Doubt.None;
    }
}
