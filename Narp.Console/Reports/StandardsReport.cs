using Narp.Console.Display;

namespace Narp.Console.Reports;

/// <summary>The verdicts on a study's standards, in the words that the summary and the pages share.</summary>
internal static class StandardsReport
{
    private const int RowsShown = 15;

    /// <summary>The worst finding among the verdicts.</summary>
    public static Finding Overall(IReadOnlyList<StandardVerdict> verdicts) => verdicts.MaxBy(Severity)!.Finding;

    public static string Conclusion(IReadOnlyList<StandardVerdict> verdicts)
    {
        int Count(Finding finding) => verdicts.Count(verdict => verdict.Finding == finding);

        if (verdicts.Count == 1)
        {
            return $"The standard is {Word(verdicts[0].Finding)}.";
        }

        if (Count(Finding.Meets) == verdicts.Count)
        {
            return Invariant($"All {verdicts.Count} standards are met.");
        }

        Finding[] findings = [Finding.Fails, Finding.Undecided, Finding.Meets];
        var counts = findings
            .Where(finding => Count(finding) > 0)
            .Select(finding => Invariant($"{Count(finding)} {Word(finding)}"));
        return Invariant($"Of {verdicts.Count} standards: {string.Join(", ", counts)}.");
    }

    public static string Word(Finding finding) =>
        finding switch
        {
            Finding.Meets => "met",
            Finding.Fails => "not met",
            Finding.Undecided => "undecided",
        };

    /// <summary>The value and its interval. A share of years is a percentage.</summary>
    public static (string Value, string Interval) Figures(StandardVerdict verdict)
    {
        if (verdict is not { Value: double value, Lower: double lower })
        {
            return ("-", "");
        }

        var rounding = Rounding.OfInterval(value, lower, verdict.Upper ?? value, verdict.Standard.Allowed);
        string Shown(double figure) =>
            verdict.Standard.Exceedance is null ? rounding.Show(figure) : rounding.Percent(figure);

        if (verdict.Upper is not double upper)
        {
            return (Shown(value), "unknown");
        }

        return (Shown(value), lower == upper ? "" : $"{Shown(lower)} to {Shown(upper)}");
    }

    /// <summary>The limits on the mean of an index.</summary>
    public static IEnumerable<double> Limits(IEnumerable<StandardVerdict> verdicts, AdequacyIndex index) =>
        verdicts
            .Where(verdict => verdict.Standard.Exceedance is null && verdict.Index == index)
            .Select(verdict => verdict.Standard.Limit);

    /// <summary>A short list stays as it is. A long one is split into the worst verdicts and the others.</summary>
    public static (StandardVerdict[] First, StandardVerdict[] Others) Split(IReadOnlyList<StandardVerdict> verdicts)
    {
        if (verdicts.Count <= RowsShown)
        {
            return ([.. verdicts], []);
        }

        StandardVerdict[] sorted =
        [
            .. verdicts
                .OrderByDescending(Severity)
                .ThenByDescending(verdict => verdict.Value / verdict.Standard.Allowed),
        ];
        return (sorted[..RowsShown], sorted[RowsShown..]);
    }

    public static void Print(IReadOnlyList<StandardVerdict> verdicts)
    {
        static string[] Row(StandardVerdict verdict)
        {
            var (value, interval) = Figures(verdict);
            return [verdict.PlaceName, verdict.Description, Word(verdict.Finding), value, interval];
        }

        var (first, others) = Split(verdicts);
        Terminal.Print("");
        Terminal.PrintTable(
            ["Place", "Standard", "Verdict", "Found", "95% interval"],
            first.Select(Row),
            textColumns: 3
        );
        if (others.Length > 0)
        {
            Terminal.Print(Invariant($"These are the worst {first.Length} of {verdicts.Count}."));
        }

        foreach (
            string reason in verdicts.Select(verdict => verdict.Reason).Where(reason => reason.Length > 0).Distinct()
        )
        {
            Terminal.Print($"Undecided: {reason}");
        }
    }

    private static int Severity(StandardVerdict verdict) =>
        verdict.Finding switch
        {
            Finding.Meets => 0,
            Finding.Undecided => 1,
            Finding.Fails => 2,
        };
}
