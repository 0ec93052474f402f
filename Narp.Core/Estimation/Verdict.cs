using Narp.Core.Estimation;
using Narp.Core.Model.Planning;

namespace Narp.Core;

/// <summary>What a verdict says of a place and a standard.</summary>
public enum Finding
{
    Meets,
    Fails,
    Undecided,
}

/// <summary>Whether the pool's LOLD is within a standard.</summary>
/// <param name="DaysAYear">The LOLD for a year.</param>
/// <param name="Lower">With <paramref name="Upper"/>, the 95% interval, valid even with few losses.</param>
public sealed record Verdict(
    Finding Finding,
    string Text,
    double StandardDays,
    double DaysAYear,
    double Lower,
    double Upper
)
{
    /// <summary>Judges results against any LOLD standard, not only the one in their settings.</summary>
    /// <param name="standardDays">In days a year.</param>
    public static Verdict Of(Results results, double standardDays)
    {
        ArgumentNullException.ThrowIfNull(results);
        ArgumentOutOfRangeException.ThrowIfNegative(standardDays);
        var placed = new PlacedStandard(new Standard(StandardIndex.Lold, standardDays), results.Study.Pool);
        var judgement = Judgement.Of(results, placed);
        var (days, lower, upper) = judgement.Figure!;
        string text = TextOf(
            judgement,
            Invariant($"the standard of {standardDays} days a year"),
            results.Study.Horizon
        );
        return new Verdict(judgement.Finding, text, standardDays, days, lower, upper);
    }

    private static string TextOf(Judgement judgement, string standard, Horizon horizon) =>
        judgement.Doubt switch
        {
            Doubt.None when judgement.Finding == Finding.Meets => $"The pool meets {standard}.",
            Doubt.None => $"The pool does not meet {standard}.",
            Doubt.ShortHorizon =>
                $"Undecided: the horizon is {horizon.InWords}, not a year, so {standard} is not applied.",
            Doubt.UnevenHorizon =>
                $"Undecided against {standard}: the horizon has some months more often than others. Give whole years.",
            Doubt.MayBeTooHigh => $"Undecided: this figure is above {standard}, but may be too high. See the warnings.",
            Doubt.MayBeTooLow =>
                $"Undecided: this figure is within {standard}, but leaves out some risk. See the warnings.",
            Doubt.TooFewLosses =>
                $"Undecided against {standard}: too few losses were seen to tell. More years would tell.",
            _ => $"Undecided against {standard}: it is too close to call. More years would tell.",
        };
}
