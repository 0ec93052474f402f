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

        Assert.That(answer, Does.StartWith("EUE is 1"));
        Studies.AssertWithinErrors(
            eue,
            Simulator.Run(changed.With(settings => settings with { Method = Method.Convolution })).Pool.Eue.Mean);
    }

    [Test]
    public void CollectResultsOfYourOwn([Values] Rules rules)
    {
        var collector = new DeepestShortfall();
        var study = Studies.Stored("two_area").With(settings => settings with { Rules = rules, Years = 12 });
        var results = Simulator.Run(study, new RunOptions { Collectors = [collector] });
        Assert.That(collector.MwByYear, Has.Count.EqualTo(12));
        Assert.That(collector.MwByYear.Max(), Is.EqualTo(results.Areas[0].Sampled!.Events.Largest.Mw).And.Positive);
        Assert.That(results.Pool.Eue.Mean, Is.EqualTo(Simulator.Run(study).Pool.Eue.Mean).Within(1e-9));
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
