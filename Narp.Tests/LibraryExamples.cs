using System.Text.RegularExpressions;
using Narp.Tests.Support;

namespace Narp.Tests;

/// <summary>The examples of docs/library.md, word for word.</summary>
internal sealed class LibraryExamples
{
    [Test]
    public void ReadChangeAndRun()
    {
        string folder = Repository.Study("rts79");

        Study study = StudyReader.Read(folder).Study;
        var turbine = new Unit("NEW001", "A1", capacityMw: 400) { ForcedOutageRate = 0.12 };
        Study changed = study with
        {
            Units = study.Units.Add(turbine),
            Settings = study.Settings with { Rules = Rules.Modern, Years = 2000 },
        };
        Results results = Simulator.Run(changed);
        Estimate eue = results.Pool.Eue;
        string answer = $"EUE is {eue.Mean:F0} MWh a year, {eue.Lower:F0} to {eue.Upper:F0}.";

        // The new unit is out 12% of the time, and otherwise it is as good as 400 MW less load.
        double exactMwh = (0.12 * ExactUnservedMwh(study, 0)) + (0.88 * ExactUnservedMwh(study, 400));
        double[] shown =
        [
            .. Regex.Matches(answer, @"\d+").Select(figure => double.Parse(figure.Value, CultureInfo.InvariantCulture)),
        ];
        Assert.That(shown, Is.EqualTo((double[])[eue.Mean, eue.Lower, eue.Upper]).Within(0.5));
        Assert.That(eue.StandardError, Is.InRange(0.01 * exactMwh, 0.05 * exactMwh));
        Studies.AssertWithinErrors(eue, exactMwh);
    }

    [Test]
    public void CollectResultsOfYourOwn([Values] Rules rules)
    {
        var collector = new DeepestShortfall();
        var study = Studies.Stored("two_area").With(settings => settings with { Rules = rules, Years = 12 });
        var results = Simulator.Run(study, new RunOptions { Collectors = [collector] });
        Assert.That(collector.MwByYear, Has.Count.EqualTo(12));
        Assert.That(
            collector.MwByYear.Max(),
            Is.EqualTo(results.Areas[0].Get(AdequacyIndex.LargestEventMw).Mean).And.Positive
        );
        Assert.That(results.Pool.Eue.Mean, Is.EqualTo(Simulator.Run(study).Pool.Eue.Mean).Within(1e-9));
    }

    /// <summary>For one area of two-state units in whole MW, by an outage table of the test's own.</summary>
    private static double ExactUnservedMwh(Study study, double firmMw)
    {
        double[] chanceOfMw = [1];
        foreach (var unit in study.Units)
        {
            int mw = (int)unit.SeasonalCapacityMw[0];
            double[] next = new double[chanceOfMw.Length + mw];
            foreach (var (available, chance) in chanceOfMw.Index())
            {
                next[available] += chance * unit.ForcedOutageRate;
                next[available + mw] += chance * (1 - unit.ForcedOutageRate);
            }

            chanceOfMw = next;
        }

        var area = study.Areas[0];
        double mwh = 0;
        for (int hour = 0; hour < area.Load.Count; hour++)
        {
            double loadMw = (area.Load[hour] * area.PeakMw!.Value / area.Load.Max) - firmMw;
            for (int available = 0; available < loadMw; available++)
            {
                mwh += chanceOfMw[available] * (loadMw - available);
            }
        }

        return mwh;
    }

    private sealed class DeepestShortfall : ICollector
    {
        public List<double> MwByYear { get; } = [];

        public IYearCollector StartYear(int year) => new Year(MwByYear);

        private sealed class Year(List<double> results) : IYearCollector
        {
            private double deepestMw;

            public void Record(StepView view) => deepestMw = Math.Max(deepestMw, view.ShortfallMw[0]);

            public void Complete() => results.Add(deepestMw);
        }
    }
}
