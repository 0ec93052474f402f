using Narp.Core.Model;
using Narp.Core.Planning;

namespace Narp.Core.Decisions;

/// <summary>What a search for the MW that meet several standards needs to know of them.</summary>
internal static class StandardSearch
{
    // A first move to the safe side: a share of the half-width of the answer's interval, or at least so many MW.
    private const double MoveShare = 0.02;
    private const double SmallestMoveMw = 1e-3;

    /// <summary>A figure that equals its limit as written may exceed it by this share in binary.</summary>
    private const double RoundOffShare = 1e-9;

    /// <summary>
    /// An answer between two trials can miss a limit by a hair. This moves it until the years of the search miss none.
    /// </summary>
    public static (Answer, ImmutableArray<StandardVerdict>) OnSafeSide(
        Answer answer,
        Trend trend,
        Func<double, ImmutableArray<StandardVerdict>> judge
    )
    {
        double safer = trend == Trend.Falling ? 1 : -1;
        double moveMw = safer * Math.Max(SmallestMoveMw, MoveShare * (answer.Upper - answer.Mw));
        var verdicts = judge(answer.Mw);
        while (ShareOfLimit(Binding(verdicts)) > 1 + RoundOffShare)
        {
            answer = answer with
            {
                Mw = answer.Mw + moveMw,
                Lower = answer.Lower + moveMw,
                Upper = answer.Upper + moveMw,
            };
            verdicts = judge(answer.Mw);
            moveMw *= 2;
        }

        return (answer, verdicts);
    }

    public static StandardVerdict Binding(ImmutableArray<StandardVerdict> verdicts) => verdicts.MaxBy(ShareOfLimit)!;

    /// <summary>The binding standard's figure in each year, over what it may be.</summary>
    public static double[] Risk(ImmutableArray<StandardVerdict> verdicts)
    {
        var binding = Binding(verdicts);
        return binding.Judgement.Figure!.Times(1 / binding.Standard.Allowed).ByYear;
    }

    /// <exception cref="StudyException">No search can find where one of them is met.</exception>
    public static void RequireSearchable(Plan plan)
    {
        if (plan.Study.Standards.IsEmpty && plan.Settings.StandardDays == 0)
        {
            throw new StudyException("The standard is 0, which no sample can show to be met. Give one above 0.");
        }

        List<Problem> problems = [];
        foreach (var (index, standard) in plan.Study.Standards.Index())
        {
            if (Obstacle(plan, standard) is { } obstacle)
            {
                var subject = new Subject(nameof(Study.Standards), index, nameof(Standard.Index));
                problems.Add(new Problem(Invariant($"standard {index + 1}: {obstacle}")) { Subject = subject });
            }
        }

        if (problems.Count > 0)
        {
            throw new StudyException(problems);
        }
    }

    private static double? ShareOfLimit(StandardVerdict verdict) => verdict.Value / verdict.Standard.Allowed;

    private static string? Obstacle(Plan plan, Standard standard)
    {
        if (standard.Allowed == 0)
        {
            return "no sample can show that a mean is 0. Give a limit above 0, or an exceedance.";
        }

        if (standard is { IsOfEventSize: true, Exceedance: null })
        {
            return "more capacity need not make the mean event smaller, so there is no least that meets it. Give it an exceedance.";
        }

        if (standard.Exceedance is not null && plan.Calendar.Horizon.Years > 1)
        {
            return "the horizon is several years, so it has no share of single years. Make them weather years.";
        }

        if (!plan.IsMonteCarlo && plan.Ties.Length > 0 && (standard.Area is not null || standard.IsForEachArea))
        {
            return "convolution leaves an area without the help of its neighbours. Use `Method.Hourly` or `Method.Sequential`.";
        }

        bool lacksWholeYears = !plan.IsMonteCarlo || plan.IsFocused || (plan.Study.HasChance && !plan.DrawsSpells);
        return standard.NeedsWholeYears && lacksWholeYears
            ? "events and tails need times to repair, `Method.Sequential` and plain sampling."
            : null;
    }
}
