using MathNet.Numerics.Distributions;

namespace Narp.Console.Comparison;

/// <summary>Compares two reports' indices and distributions as two independent samples.</summary>
internal sealed class StatisticalComparison
{
    /// <summary>
    /// The chance that two correct runs are called different, shared among all the indices (Bonferroni).
    /// </summary>
    private const double FalseAlarmRate = 0.001;

    /// <summary>Allows for floating-point error where two figures differ by exactly their printed rounding.</summary>
    private const double RoundOff = 1e-12;

    public StatisticalComparison(ParsedReport report, ParsedReport reference)
    {
        foreach (var (first, second) in report.Summary.Zip(reference.Summary))
        {
            AddIndices(first, second);
        }

        Threshold = Normal.InvCDF(0, 1, 1 - (FalseAlarmRate / 2 / Math.Max(1, Indices.Count)));
        DistributionErrors =
        [
            MeanDistance(report, reference, bin => bin.Lole),
            MeanDistance(report, reference, bin => bin.Hlole),
            MeanDistance(report, reference, bin => bin.Eue),
        ];
    }

    public List<IndexPair> Indices { get; } = [];

    /// <summary>The indices whose value or error either report prints as asterisks.</summary>
    public List<string> Unreadable { get; } = [];

    /// <summary>Two indices differ if they are more than this many standard errors apart.</summary>
    public double Threshold { get; }

    /// <summary>
    /// For LOLE, HLOLE and EUE: the Euclidean distance between the probability columns, averaged over areas.
    /// </summary>
    public double[] DistributionErrors { get; }

    public bool Differs(IndexPair index)
    {
        double beyondRounding = Math.Abs(index.Difference) - index.Report.Rounding - index.Reference.Rounding;
        return beyondRounding > (Threshold * index.CombinedError) + RoundOff;
    }

    private static double MeanDistance(ParsedReport report, ParsedReport reference, Func<PrintedBin, double?> column)
    {
        // A probability that is printed as asterisks adds nothing.
        double Square(PrintedBin first, PrintedBin second) => Math.Pow((column(first) - column(second)) ?? 0, 2);
        double Distance(PrintedBin[] first, PrintedBin[] second) => Math.Sqrt(first.Zip(second, Square).Sum());

        return report.Distributions.Zip(reference.Distributions, Distance).Average();
    }

    private void AddIndices(SummaryRow report, SummaryRow reference)
    {
        foreach (string name in report.Indices.Keys.Intersect(reference.Indices.Keys))
        {
            if (report.Indices[name] is { } own && reference.Indices[name] is { } other)
            {
                Indices.Add(new IndexPair(report.Place, name, own, other));
            }
            else
            {
                Unreadable.Add($"{name} of {report.Place}");
            }
        }
    }
}
