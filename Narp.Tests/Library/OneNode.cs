namespace Narp.Tests.Library;

/// <summary>Exact answers for one area of two-state units in whole MW, by an outage table of the tests' own.</summary>
internal sealed class OneNode(Study study)
{
    private readonly double[] chanceOfMw = study.Units.Aggregate((double[])[1], Add);

    public double UnservedMwh(double addedLoadMw)
    {
        var area = study.Areas[0];
        double mwh = 0;
        for (int hour = 0; hour < area.Load.Count; hour++)
        {
            double loadMw = (area.Load[hour] * area.PeakMw!.Value / area.Load.Max) + addedLoadMw;
            for (int availableMw = 0; availableMw < loadMw; availableMw++)
            {
                mwh += chanceOfMw[availableMw] * (loadMw - availableMw);
            }
        }

        return mwh;
    }

    private static double[] Add(double[] chances, Unit unit)
    {
        int mw = (int)unit.NameplateMw;
        double[] next = new double[chances.Length + mw];
        foreach (var (availableMw, chance) in chances.Index())
        {
            next[availableMw] += chance * unit.ForcedOutageRate;
            next[availableMw + mw] += chance * (1 - unit.ForcedOutageRate);
        }

        return next;
    }
}
