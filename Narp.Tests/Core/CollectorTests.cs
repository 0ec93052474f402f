using Narp.Tests.Support;

namespace Narp.Tests.Core;

internal sealed class CollectorTests
{
    [Test]
    public void UnitsAddUpToTheCapacityOfTheirAreas([Values(Method.Hourly, Method.Sequential)] Method method)
    {
        var study = Studies
            .Stored("rts79")
            .With(settings => settings with { Rules = Rules.Modern, Method = method, Years = 2 });
        study = study with { Units = [.. study.Units.Select(unit => unit with { Durations = new(1 / 50.0) })] };
        var collector = new CapacityGap(study.Units.Length);
        Simulator.Run(study, new RunOptions { Collectors = [collector], Threads = 1 });
        Assert.That(collector.GapsMw, Has.Count.EqualTo(2 * 8760).And.All.Zero);
    }

    private sealed class CapacityGap(int units) : ICollector, IYearCollector
    {
        public List<double> GapsMw { get; } = [];

        public IYearCollector StartYear(int year) => this;

        public void Record(StepView view) =>
            GapsMw.Add(view.CapacityMw[0] - Enumerable.Range(0, units).Sum(view.UnitCapacityMw));

        public void Complete() { }
    }
}
