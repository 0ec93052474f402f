namespace Narp.Core.Model.Planning;

/// <summary>Each area's contract exports less its imports, for each day of the year.</summary>
internal sealed class ContractTable
{
    private readonly int areaCount;
    private readonly double[] netExportMw;

    public ContractTable(Study study)
    {
        var areas = study.AreaIndexes();
        areaCount = areas.Count;
        netExportMw = new double[CalendarYear.Days * areaCount];
        foreach (var pair in study.Contracts.GroupBy(contract => (contract.From, contract.To)))
        {
            int from = areas[pair.Key.From];
            int to = areas[pair.Key.To];
            double[] dailyMw = DailyMw(pair);
            for (int day = 0; day < dailyMw.Length; day++)
            {
                netExportMw[(day * areaCount) + from] += dailyMw[day];
                netExportMw[(day * areaCount) + to] -= dailyMw[day];
            }
        }
    }

    public ReadOnlySpan<double> NetExportMw(int dayOfYear) => netExportMw.AsSpan(dayOfYear * areaCount, areaCount);

    // A later contract replaces an earlier one on the days that they share.
    private static double[] DailyMw(IEnumerable<Contract> contracts)
    {
        double[] dailyMw = new double[CalendarYear.Days];
        foreach (var contract in contracts)
        {
            Array.Fill(dailyMw, contract.Mw, contract.FirstDay - 1, contract.LastDay - contract.FirstDay + 1);
        }

        return dailyMw;
    }
}
