using MathNet.Numerics.Distributions;
using Narp.Console.Reports.Fortran;

namespace Narp.Console.Comparison;

internal sealed record IndexPair(string Place, string Name, PrintedIndex Report, PrintedIndex Reference)
{
    public bool IsOfPool => Place == SummaryTable.PoolLabel;

    public double CombinedError => double.Hypot(Report.StandardError, Reference.StandardError);

    public double StandardErrors => Report.Mean == Reference.Mean ? 0 : (Report.Mean - Reference.Mean) / CombinedError;
}

/// <summary>Holds two reports' indices and distributions against each other, as two independent samples.</summary>
internal sealed class StatisticalComparison
{
    /// <summary>The chance that two correct runs are called different, shared among all the indices (Bonferroni).</summary>
    private const double FalseAlarmRate = 0.001;

    public StatisticalComparison(ParsedReport report, ParsedReport reference)
    {
        foreach (var (first, second) in report.Summary.Zip(reference.Summary))
        {
            foreach (string name in first.Indices.Keys.Intersect(second.Indices.Keys))
            {
                if (first.Indices[name] is { } own && second.Indices[name] is { } other)
                {
                    Indices.Add(new IndexPair(first.Place, name, own, other));
                }
                else
                {
                    Unreadable.Add($"{name} of {first.Place}");
                }
            }
        }

        Threshold = Normal.InvCDF(0, 1, 1 - (FalseAlarmRate / 2 / Math.Max(1, Indices.Count)));
        DistributionErrors =
        [
            .. Enumerable
                .Range(0, 3)
                .Select(column =>
                    report
                        .Distributions.Zip(reference.Distributions, (first, second) => Distance(first, second, column))
                        .Average()
                ),
        ];
    }

    public List<IndexPair> Indices { get; } = [];

    /// <summary>The indices that one of the reports does not show, or not with their error.</summary>
    public List<string> Unreadable { get; } = [];

    /// <summary>In standard errors.</summary>
    public double Threshold { get; }

    /// <summary>For LOLE, HLOLE and EUE: the Euclidean distance between the probability columns, averaged over areas.</summary>
    public double[] DistributionErrors { get; }

    public bool Differs(IndexPair index) =>
        Math.Abs(index.Report.Mean - index.Reference.Mean) - index.Report.Rounding - index.Reference.Rounding
        > (Threshold * index.CombinedError) + 1e-12;

    private static double Distance(double?[][] first, double?[][] second, int column) =>
        Math.Sqrt(first.Zip(second, (left, right) => Math.Pow(left[column] - right[column] ?? 0, 2)).Sum());
}
