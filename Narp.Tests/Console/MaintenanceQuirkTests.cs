using System.Net;
using Narp.Core.Simulation;
using Narp.Tests.Support;

namespace Narp.Tests.Console;

/// <summary>
/// What narp says when the Fortran's scheduler goes wrong. The MW-weeks are sizes times durations from the decks.
/// </summary>
internal sealed class MaintenanceQuirkTests : ScratchTest
{
    [TestCase("unit_given_up", "3,550 MW-weeks of maintenance never take place", "A00201 (3,550 MW-weeks)")]
    [TestCase("mixed_plant", "939 MW-weeks of maintenance are moved", "A00504 (939 MW-weeks)")]
    [TestCase("past_week_52", "the Fortran's report will differ", "B00101 (798 MW-weeks)")]
    public void TheTerminalTheCheckAndThePageNameTheUnits(string name, string what, string unit)
    {
        string run = Cli.Succeed("run", Repository.Study(name), "--out", Scratch("out"), "--quiet").Errors;
        string check = Cli.Succeed("check", Repository.Study(name)).Errors;
        string page = WebUtility.HtmlDecode(File.ReadAllText(Scratch("out", "report.html")));
        var paragraphs = page.Split("<p class=\"caution\">").Skip(1).Select(text => text.Split("</p>")[0]);
        string[] messages = [run, check, string.Concat(paragraphs)];
        Assert.That(messages, Has.All.Contains(what).And.All.Contains(unit));
        Assert.That(messages, Has.All.Contains("--rules modern mends this"));
    }

    [Test]
    public void AUnitGivenUpIsReportedWithoutTheSchedules()
    {
        string study = Copy("unit_given_up");
        Edit(study, "INPUTB", deck => deck.Replace(" 50 1 1\n", " 50 1 0\n", StringComparison.Ordinal));
        string report = Path.Combine(RunInto("out", study, "--solver", "fortran"), "output.txt");
        Assert.That(
            File.ReadAllText(report),
            Does.Contain("**A00201**  IS NOT FEASIBLE").And.Not.Contain("PLANNED MAINTENANCE")
        );
        Cli.Succeed("compare", report, Repository.Reference("unit_given_up"), "--exact");
    }

    [Test]
    public void PlantsPastThe200thAreLostOnlyWithinTheFortransLimits()
    {
        var study = Studies.Stored("many_plants");
        var emptyUnits = Enumerable.Range(0, 300).Select(unit => new Unit(Invariant($"A001-{unit}"), "A1", 0));
        var larger = study with { Units = study.Units.AddRange(emptyUnits) };
        Assert.That(UnitsWithoutMaintenance(study), Is.EqualTo(75));
        Assert.That(UnitsWithoutMaintenance(larger), Is.Zero);
    }

    [Test]
    public void NoQuirkIsNamedWhereNoneActs([Values("maintenance", "page_break")] string name) =>
        Assert.That(Planner.Make(Studies.Stored(name)).Warnings.Where(warning => warning.IsSerious), Is.Empty);

    [Test]
    public void ModernRulesGiveEveryUnitAllItsWeeks() => Studies.ForAll(300, AssertAllWeeksAreGiven);

    [Test]
    public void ModernRulesSwapTwoOutagesThatFitNoOtherWay()
    {
        var area = new Area("A", 100) { OutageWindow = new(1, 12), ForbiddenPeriod = new(5, 6) };
        var unit = new Unit("U", "A", 10) { Maintenance = new(false, 0, 6, 0, 4) };
        var plan = Planner.Make(new Study(Timeline.Hourly(24), [area], [unit]));
        Assert.That(plan.Maintenance.Outages[0], Is.EqualTo(new PlannedOutages(false, 7, 6, 1, 4)));
    }

    private static void AssertAllWeeksAreGiven(Random random)
    {
        var area = new Area("A", random.Next(100, 900))
        {
            OutageWindow = new(random.Next(1, 15), random.Next(42, 53)),
            ForbiddenPeriod = random.Next(3) == 0 ? default : new(random.Next(16, 28), random.Next(28, 35)),
        };
        var units = Enumerable.Range(0, random.Next(1, 25)).Select(number => RandomUnit(random, number));
        var plan = Planner.Make(new Study(Timeline.Hourly(24), [area], [.. units]));
        foreach (var outages in plan.Maintenance.Outages)
        {
            var first = Enumerable.Range(outages.FirstStartWeek, outages.FirstWeeks);
            var second = Enumerable.Range(outages.SecondStartWeek, outages.SecondWeeks);
            int[] weeks = [.. first.Union(second)];
            Assert.That(weeks, Has.Length.EqualTo(outages.FirstWeeks + outages.SecondWeeks));
            Assert.That(weeks, Has.All.InRange(area.OutageWindow.First, area.OutageWindow.Last));
            Assert.That(weeks, Has.None.InRange(area.ForbiddenPeriod.First, area.ForbiddenPeriod.Last));
        }
    }

    private static Unit RandomUnit(Random random, int number) =>
        new(Invariant($"PLT{random.Next(3)}{number}"), "A", random.Next(1, 200))
        {
            Maintenance = new(false, 0, random.Next(5), 0, random.Next(4)),
        };

    private static int UnitsWithoutMaintenance(Study study)
    {
        var asked = study.Units.Select(unit => unit.Maintenance);
        var given = Planner.Make(study).Maintenance.Outages;
        return asked.Zip(given).Count(pair => pair.First.FirstWeeks > 0 && pair.Second.FirstStartWeek == 0);
    }
}
