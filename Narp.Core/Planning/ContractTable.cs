using Narp.Core.Model;

namespace Narp.Core.Planning;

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
        double[] dailyMw = new double[CalendarYear.Days];
        foreach (var pair in study.Contracts.GroupBy(contract => (From: areas[contract.From], To: areas[contract.To])))
        {
            Array.Clear(dailyMw);
            foreach (var contract in pair)
            {
                Array.Fill(dailyMw, contract.Mw, contract.FirstDay - 1, contract.LastDay - contract.FirstDay + 1);
            }

            for (int day = 0; day < dailyMw.Length; day++)
            {
                netExportMw[(day * areaCount) + pair.Key.From] += dailyMw[day];
                netExportMw[(day * areaCount) + pair.Key.To] -= dailyMw[day];
            }
        }
    }

    public ReadOnlySpan<double> NetExportMw(int dayOfYear) => netExportMw.AsSpan(dayOfYear * areaCount, areaCount);
}
