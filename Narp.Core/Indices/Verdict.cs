using MathNet.Numerics.Distributions;

namespace Narp.Core;

internal enum Finding
{
    Meets,
    Fails,
    Undecided,
}

/// <summary>Whether the pool's LOLD is within a standard.</summary>
/// <param name="DaysAYear">The LOLD for a year.</param>
/// <param name="Lower">With <paramref name="Upper"/>, its 95% interval, which holds with few losses too.</param>
internal sealed record Verdict(
    Finding Finding,
    string Text,
    double StandardDays,
    double DaysAYear,
    double Lower,
    double Upper
)
{
    public const double UsualStandardDays = 0.1;

    private const double TailChance = 0.025;

    /// <summary>With a loss in fewer years than this, an open verdict is put down to too few losses.</summary>
    private const int FewLossYears = 10;

    /// <summary>An exact figure may exceed the standard by this share, which is round-off.</summary>
    private const double RoundOff = 1e-9;

    public static Verdict Of(Results results, double standardDays)
    {
        var (lower, upper) = Interval(results);
        upper = Math.Min(upper, results.MostDays);
        double years = results.Horizon.Years;
        var open = new Verdict(
            Finding.Undecided,
            "",
            standardDays,
            results.Pool.Lold.Mean / years,
            lower / years,
            upper / years
        );
        string standard = Invariant($"the standard of {standardDays} days a year");
        double limit = standardDays * (1 + RoundOff);
        if (open.Lower > limit)
        {
            return results.Warnings.Any(warning =>
                warning.Bias == Bias.TooRisky && open.Lower / warning.BiasFactor <= limit
            )
                ? open with
                {
                    Text = $"Undecided: this figure is above {standard}, but may be too high. See the warnings.",
                }
                : open with
                {
                    Finding = Finding.Fails,
                    Text = $"The pool does not meet {standard}.",
                };
        }

        if (results.Horizon.IsShort)
        {
            return open with
            {
                Text = Invariant(
                    $"Undecided: the horizon is {results.Horizon.Hours:#,0.##} hours, not a year, so {standard} is not applied."
                ),
            };
        }

        if (open.Upper <= limit)
        {
            return results.Warnings.Any(warning =>
                warning.Bias == Bias.TooSafe && open.Upper >= limit / warning.BiasFactor
            )
                ? open with
                {
                    Text = $"Undecided: this figure is within {standard}, but leaves out some risk. See the warnings.",
                }
                : open with
                {
                    Finding = Finding.Meets,
                    Text = $"The pool meets {standard}.",
                };
        }

        string cause =
            results.Pool.LossDays!.YearsWithLoss < FewLossYears
                ? "too few losses were seen to tell"
                : "it is too close to call";
        return open with { Text = $"Undecided against {standard}: {cause}. More years would tell." };
    }

    // Fay and Feuer's gamma interval, which allows for one more loss than was seen, joined with the usual one.
    private static (double Lower, double Upper) Interval(Results results)
    {
        var days = results.Pool.Lold;
        if (results.Pool.LossDays is not { } losses || days.Mean == 0 || results.YearsAreAlike)
        {
            return (days.Lower, days.Upper);
        }

        // A few years that happen to be alike say little about the spread.
        double variance =
            (days.StandardError * days.StandardError) + (days.Mean * days.Mean / results.Years / losses.YearsWithLoss);
        double oneMore = Math.Max(results.Unseen.OfOneLoss, days.Mean / losses.YearsWithLoss);
        double lower = Math.Min(days.Lower, Quantile(days.Mean, variance, TailChance));
        double upper = Math.Max(
            days.Upper,
            Quantile(days.Mean + oneMore, variance + (oneMore * oneMore), 1 - TailChance)
        );
        return (lower, upper + results.Unseen.OfUndrawnWeather);
    }

    // Wilson and Hilferty's form of the gamma distribution, which holds for any shape from about 1 on.
    private static double Quantile(double mean, double variance, double chance)
    {
        double spread = variance / (9 * mean * mean);
        return mean * Math.Pow(Math.Max(0, 1 - spread + (Normal.InvCDF(0, 1, chance) * Math.Sqrt(spread))), 3);
    }
}
