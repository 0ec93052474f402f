using Narp.Core.Estimation;
using Narp.Core.Model;

namespace Narp.Core;

/// <summary>What a <see cref="Verdict"/> says of the pool and the standard.</summary>
public enum Finding
{
    Meets,
    Fails,
    Undecided,
}

/// <summary>Whether the pool's LOLD is within a standard.</summary>
/// <param name="DaysAYear">The LOLD for a year.</param>
/// <param name="Lower">With <paramref name="Upper"/>, its 95% interval, which holds with few losses too.</param>
public sealed record Verdict(
    Finding Finding,
    string Text,
    double StandardDays,
    double DaysAYear,
    double Lower,
    double Upper
)
{
    /// <summary>With a loss in fewer years than this, an open verdict is put down to too few losses.</summary>
    private const int FewLossYears = 10;

    /// <summary>An exact figure may exceed the standard by this share, which is round-off.</summary>
    private const double RoundOff = 1e-9;

    private string Standard => Invariant($"the standard of {StandardDays} days a year");

    private double LimitDays => StandardDays * (1 + RoundOff);

    /// <summary>Holds results against any standard, not only that of their settings.</summary>
    /// <param name="standardDays">In days a year.</param>
    public static Verdict Of(Results results, double standardDays)
    {
        ArgumentNullException.ThrowIfNull(results);
        ArgumentOutOfRangeException.ThrowIfNegative(standardDays);
        var (lower, upper) = LossDayInterval.Of(results);
        double years = results.Study.Horizon.Years;
        var open = new Verdict(
            Finding.Undecided,
            "",
            standardDays,
            results.Pool.Lold.Mean / years,
            lower / years,
            upper / years
        );
        return open.Judge(results);
    }

    private Verdict Judge(Results results)
    {
        if (Lower > LimitDays)
        {
            return Above(results.Warnings);
        }

        var horizon = results.Study.Horizon;
        if (horizon.IsShort)
        {
            return Open($"Undecided: the horizon is {horizon.InWords}, not a year, so {Standard} is not applied.");
        }

        if (Upper <= LimitDays)
        {
            return Within(results.Warnings);
        }

        bool sawFew = results.Pool.Risk is SampledPlace { CountedDays.YearsWithLoss: < FewLossYears };
        string cause = sawFew ? "too few losses were seen to tell" : "it is too close to call";
        return Open($"Undecided against {Standard}: {cause}. More years would tell.");
    }

    private Verdict Above(ImmutableArray<Problem> warnings)
    {
        if (warnings.Any(warning => warning.Bias == Bias.TooRisky && Lower / warning.BiasFactor <= LimitDays))
        {
            return Open($"Undecided: this figure is above {Standard}, but may be too high. See the warnings.");
        }

        return Decided(Finding.Fails, $"The pool does not meet {Standard}.");
    }

    private Verdict Within(ImmutableArray<Problem> warnings)
    {
        if (warnings.Any(warning => warning.Bias == Bias.TooSafe && Upper >= LimitDays / warning.BiasFactor))
        {
            return Open($"Undecided: this figure is within {Standard}, but leaves out some risk. See the warnings.");
        }

        return Decided(Finding.Meets, $"The pool meets {Standard}.");
    }

    private Verdict Open(string text) => this with { Text = text };

    private Verdict Decided(Finding finding, string text) => this with { Finding = finding, Text = text };
}
