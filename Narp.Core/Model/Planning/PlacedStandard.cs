namespace Narp.Core.Model.Planning;

/// <summary>A standard applied to one place: an area, or the pool.</summary>
internal sealed record PlacedStandard(Standard Standard, int Place)
{
    /// <summary>Each of the study's standards at each place that it covers; by default, the pool's LOLD.</summary>
    public static PlacedStandard[] Of(Study study)
    {
        int pool = study.Areas.Length;
        if (study.Standards.IsEmpty)
        {
            return [new(new Standard(StandardIndex.Lold, study.Settings.StandardDays), pool)];
        }

        var areas = study.AreaIndexes();
        IEnumerable<PlacedStandard> Placed(Standard standard)
        {
            if (standard.IsForEachArea)
            {
                return Enumerable.Range(0, pool).Select(area => new PlacedStandard(standard, area));
            }

            return [new(standard, standard.Area is { } area ? areas[area] : pool)];
        }

        return [.. study.Standards.SelectMany(Placed)];
    }

    public bool Covers(Day day) => Standard.Months.Contains(day.Month + 1);

    public Seasons SeasonsIn(StudyCalendar calendar) => Seasons.Of(calendar, Standard.Months);

    /// <summary>The place's demand in the standard's months, on average over the weather years.</summary>
    public double DemandMwh(Plan plan)
    {
        double mwh = 0;
        foreach (var day in plan.Calendar.Days.Where(Covers))
        {
            double weight = plan.Calendar.WeatherAt(day.FirstStep).Probability * plan.Calendar.StepHours;
            for (int step = day.FirstStep; step < day.EndStep; step++)
            {
                mwh += plan.IsSimulated(step) ? weight * DemandMw(plan, step) : 0;
            }
        }

        return mwh;
    }

    /// <summary>Whether every weather year has nearly all the days of each of the standard's months.</summary>
    public bool IsWithinHorizon(StudyCalendar calendar)
    {
        const int FewestDaysOfMonth = 28;
        if (!calendar.Horizon.IsShort)
        {
            return true;
        }

        var days = calendar
            .Days.CountBy(day => (calendar.WeatherAt(day.FirstStep).Index, Month: day.Month + 1))
            .ToDictionary();
        var months = Enumerable.Range(1, CalendarYear.Months).Where(Standard.Months.Contains);
        return calendar.Weathers.All(weather =>
            months.All(month => days.GetValueOrDefault((weather.Index, month)) >= FewestDaysOfMonth)
        );
    }

    private double DemandMw(Plan plan, int step)
    {
        if (Place != plan.Pool)
        {
            return plan.Loads.DemandMw(step, Place, plan.Loads.BaseLevel);
        }

        double mw = 0;
        for (int area = 0; area < plan.AreaCount; area++)
        {
            mw += plan.Loads.DemandMw(step, area, plan.Loads.BaseLevel);
        }

        return mw;
    }
}
