using Narp.Console.Reports.Fortran;

namespace Narp.Console.Comparison;

/// <summary>One index of one place, as two reports print it.</summary>
internal sealed record IndexPair(string Place, string Name, PrintedIndex Report, PrintedIndex Reference)
{
    public bool IsOfPool => Place == SummaryTable.PoolLabel;

    public double Difference => Report.Mean - Reference.Mean;

    public double CombinedError => double.Hypot(Report.StandardError, Reference.StandardError);

    public double StandardErrors => Difference == 0 ? 0 : Difference / CombinedError;
}
