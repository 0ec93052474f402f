using Narp.Tests.Support;

namespace Narp.Tests.Answers;

/// <summary>One unit serves all the load, so the hours of loss are those of its maintenance.</summary>
internal sealed class NewYearMaintenanceTests
{
    private const int Hours = 8760;

    // Week 52 has eight days.
    [TestCase(7, 51, 4, 696)]
    [TestCase(4, 52, 2, 360)]
    [TestCase(10, 40, 52, Hours)]
    public void AFixedOutageRunsOnIntoJanuary(int month, int startWeek, int weeks, double lossHours)
    {
        var results = Of(month, new Area("A", 50), new PlannedOutages(IsFixed: true, startWeek, weeks, 0, 0)).Run(1);
        Assert.That(results.Pool.Hlole.Mean, Is.EqualTo(lossHours));
        Assert.That(results.Study.Warnings.Select(warning => warning.Message), Has.None.Contain("fixed outages"));
    }

    [Test]
    public void ACalendarYearEndsTheOutageWithAWarning()
    {
        var results = Of(month: 1, new Area("A", 50), new PlannedOutages(IsFixed: true, 51, 4, 0, 0)).Run(1);
        Assert.That(results.Pool.Hlole.Mean, Is.EqualTo(360));
        Assert.That(results.Study.Warnings.Select(warning => warning.Message), Has.Some.Contain("past week 52"));
    }

    [Test]
    public void OutagesThatMeetInJanuaryOverlap()
    {
        var study = new CheckedStudy(Of(month: 7, new Area("A", 50), new PlannedOutages(IsFixed: true, 51, 4, 2, 2)));
        Assert.That(study.Warnings.Select(warning => warning.Message), Has.Some.Contain("out for only 5 weeks"));
    }

    [TestCase(1, 0, 0)]
    [TestCase(3, 0, 336)]
    [TestCase(1, 2, 168)]
    public void AnAutomaticOutageMayLieAcrossNewYear(int firstOpenWeek, int forbiddenWeek, double lossHours)
    {
        // There is no load in weeks 51, 52, 1 and 2.
        static bool IsHoliday(int hour) => StartOf(month: 7).AddHours(hour).DayOfYear is > 350 or <= 14;

        var area = new Area("A", Series.Generate(Hours, hour => IsHoliday(hour) ? 0 : 50))
        {
            OutageWindow = new(firstOpenWeek, 52),
            ForbiddenPeriod = new(forbiddenWeek, forbiddenWeek),
        };
        var results = Of(month: 7, area, new PlannedOutages(IsFixed: false, 0, 4, 0, 0)).Run(1);
        Assert.That(results.Pool.Hlole.Mean, Is.EqualTo(lossHours));
    }

    private static DateTimeOffset StartOf(int month) => new(2030, month, 1, 0, 0, 0, TimeSpan.Zero);

    private static Study Of(int month, Area area, PlannedOutages outages)
    {
        var timeline = new Timeline(TimeSpan.FromHours(1), [new WeatherYear("1", Hours, StartOf(month))]);
        return new Study(timeline, [area], [new Unit("G", "A", 100) { Maintenance = outages }]).WithRules(Rules.Modern);
    }
}
