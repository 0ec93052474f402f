using Narp.Core.Model;
using Narp.Core.Model.Maintenance;
using Narp.Core.Model.Planning;

namespace Narp.Core.Fortran.Maintenance;

/// <summary>Schedules maintenance as the Fortran does, faults included, and warns of their effects.</summary>
internal sealed class FortranScheduler(BasePlan basePlan)
{
    /// <summary>
    /// The length of the Fortran's plant array. Overrunning it corrupts an area's first plants' ranks.
    /// </summary>
    private const int PlantArrayLength = 200;

    private readonly SearchMemory memory = new();
    private readonly UnitBooking[] bookings =
    [
        .. basePlan.Study.Units.Select((unit, index) => new UnitBooking(index, unit)),
    ];
    private readonly Dictionary<string, int> plantNumbers = NumberPlants(basePlan.Study);

    public MaintenanceSchedule Run(List<Problem> warnings)
    {
        AreaSchedule[] areas = [.. Enumerable.Range(0, basePlan.AreaCount).Select(ScheduleArea)];
        warnings.AddRange(MaintenanceQuirks.Warnings(bookings, memory.Undefined));
        return new MaintenanceSchedule([.. bookings.Select(unit => unit.Simulated)], areas);
    }

    /// <summary>From 1, in the order in which the study first names them.</summary>
    private static Dictionary<string, int> NumberPlants(Study study)
    {
        var names = study.Units.Select(unit => unit.PlantByName).Distinct();
        return names.Index().ToDictionary(name => name.Item, name => name.Index + 1);
    }

    private FortranAreaSchedule ScheduleArea(int area)
    {
        var data = basePlan.Study.Areas[area];
        var levels = new WeekLevels(data, WeeklyPeaksMw(area), toleranceMw: 0, spansNewYear: false);
        long peakMw = (long)data.EffectivePeakMw;
        var unitsByPlant = basePlan.Devices.UnitsOfArea[area].ToLookup(PlantNumberOf);
        int[] numbers = [.. unitsByPlant.Select(units => units.Key).Order()];
        FortranPlant NewPlant(int number) => new(InOrder(unitsByPlant[number]), levels, peakMw, memory);

        var plants = Array.ConvertAll(numbers, NewPlant);
        foreach (var plant in plants)
        {
            plant.BookFixedUnits();
        }

        var givenUp = SchedulePlants(plants, numbers);
        var listed = plants.SelectMany(plant => plant.Units).Where(unit => unit.HasEntry);
        var schedule = levels.Schedule(listed.Select(unit => new ListedUnit(unit.Index, unit.At(unit.Entry))));
        return new FortranAreaSchedule(schedule, givenUp);
    }

    /// <summary>Schedules an area's plants, most MW-weeks first, and returns the units that were given up.</summary>
    private ListedUnit[] SchedulePlants(FortranPlant[] plants, int[] numbers)
    {
        // The Fortran cannot run a study beyond its limits, so there the overrun need not be reproduced.
        bool mayOverwrite = numbers.Length > 0 && FortranLimits.Hold(basePlan.Study);
        int overwrittenRanks = mayOverwrite ? numbers[^1] - PlantArrayLength : 0;
        List<ListedUnit> givenUp = [];
        foreach (var (index, plant) in plants.Index().OrderByDescending(plant => plant.Item.AutomaticMwWeeks))
        {
            bool isSkipped = index < overwrittenRanks && plant.AutomaticMwWeeks < numbers[index];
            if (plant.AutomaticMwWeeks > 0 && !isSkipped)
            {
                plant.Schedule();
                givenUp.AddRange(plant.GivenUp);
            }
        }

        return [.. givenUp];
    }

    private int PlantNumberOf(int unit) => plantNumbers[basePlan.Study.Units[unit].PlantByName];

    /// <summary>In whole MW; 0 for a week whose imports exceed its load.</summary>
    private double[] WeeklyPeaksMw(int area)
    {
        double[] peaksMw = new double[CalendarYear.Weeks];
        foreach (var day in basePlan.Calendar.Days)
        {
            double exportMw = basePlan.Contracts.NetExportMw(day.DayOfYear)[area];
            for (int step = day.FirstStep; step < day.EndStep; step++)
            {
                long loadMw = (long)basePlan.Loads.WithExportMw(step, area, exportMw);
                peaksMw[day.Week] = double.MaxNative(peaksMw[day.Week], loadMw);
            }
        }

        return peaksMw;
    }

    private UnitBooking[] InOrder(IEnumerable<int> units) =>
        [.. units.Select(unit => bookings[unit]).OrderByDescending(unit => unit.SizeMw * unit.LongerWeeks)];
}
