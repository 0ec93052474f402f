namespace Narp.Tests.Core;

/// <summary>
/// A random chain of areas whose load repeats every few days. Its exact loss days come from listing every joint state
/// of a day and testing every cut of the network in every hour, with none of narp's code.
/// </summary>
internal sealed class DailyStateSystem
{
    private const int Hours = 24;
    private const int DaysInCycle = 5;
    private const double TieOutageRate = 0.05;
    private const double StepMw = 10;

    private readonly Rules rules;
    private readonly int days;
    private readonly string[] names;
    private readonly double[][] loadsMw;
    private readonly double[] tiesMw;
    private readonly List<Plant> plants = [];
    private readonly (double Weight, double Multiplier)[] levels = [(1, 1)];
    private readonly bool hasEmergencyStep;

    public DailyStateSystem(Random random, Rules rules)
    {
        this.rules = rules;
        days = rules == Rules.Fortran ? 365 : 2 * DaysInCycle;
        names = random.Next(2) == 0 ? ["A", "B"] : ["A", "B", "C"];

        // Loads end in 3 and capacities in 0, so that no margin is within round-off of 0.
        double LoadMw() => 3 + (10 * (random.Next(8) == 0 ? random.Next(8, 14) : random.Next(2, 5)));
        loadsMw = Array.ConvertAll(names, _ => Cycle(LoadMw));
        tiesMw = [.. names.Skip(1).Select(_ => 10.0 * random.Next(1, 5))];
        for (int area = 0; area < names.Length; area++)
        {
            plants.Add(new Plant(area, Cycle(() => 100), Cycle(() => 0.04)));
            plants.Add(new Plant(area, Cycle(() => 50), Cycle(() => 0.08)));
        }

        if (rules == Rules.Modern)
        {
            bool rateVaries = random.Next(3) == 0;
            double Rate() => rateVaries && random.Next(2) == 0 ? 0.5 : 0.2;
            plants.Add(new Plant(0, Cycle(() => 20 * random.Next(4)), Cycle(Rate)));
            levels = random.Next(2) == 0 ? levels : [(0.25, 1.13), (0.75, 1)];
            hasEmergencyStep = random.Next(2) == 0;
        }
    }

    public Study ToStudy()
    {
        var areas = names.Select((name, area) => new Area(name, Repeated(loadsMw[area])));
        var steps = names.Select(name => new EmergencyStep("Appeal", name, StepMw));
        return new Study(Timeline.Hourly(Hours * days), [.. areas], [.. plants.Select(UnitOf)])
        {
            Ties = [.. tiesMw.Select(TieOf)],
            ForecastLevels =
                levels.Length == 1 ? [] : [.. levels.Select(at => new ForecastLevel(at.Weight, at.Multiplier))],
            EmergencySteps = hasEmergencyStep ? [.. steps] : [],
            Settings = new() { Rules = rules, SharesLoss = false },
        };
    }

    public double PoolLossDays() => Days(hour => IsPoolShort(hour, ReliefMw));

    /// <summary>The emergency step is called wherever there would be a loss without it.</summary>
    public double PoolCallDays() => Days(hour => IsPoolShort(hour, reliefMw: 0));

    /// <summary>Null where the rules for dividing a shortfall decide it.</summary>
    public double? AreaLossDays(int area)
    {
        if (names.Length > 2 || hasEmergencyStep)
        {
            return null;
        }

        return Days(hour => hour.MarginsMw[area] + Math.Clamp(hour.MarginsMw[1 - area], 0, hour.TiesMw[0]) < 0);
    }

    private double ReliefMw => hasEmergencyStep ? StepMw : 0;

    private static double[] Cycle(Func<double> next) =>
        [.. Enumerable.Range(0, Hours * DaysInCycle).Select(_ => next())];

    // In a chain, it is enough to test each run of neighbouring areas.
    private static bool IsPoolShort(Hour hour, double reliefMw)
    {
        for (int first = 0; first < hour.MarginsMw.Length; first++)
        {
            double spareMw = hour.TiesMw.ElementAtOrDefault(first - 1);
            for (int last = first; last < hour.MarginsMw.Length; last++)
            {
                spareMw += hour.MarginsMw[last] + reliefMw;
                if (spareMw + hour.TiesMw.ElementAtOrDefault(last) < 0)
                {
                    return true;
                }
            }
        }

        return false;
    }

    private Series Repeated(double[] cycle) => Series.Generate(Hours * days, hour => cycle[hour % cycle.Length]);

    private Unit UnitOf(Plant plant, int index)
    {
        double mw = plant.Mw.Max();
        bool rateVaries = plant.Rates.Min() < plant.Rates.Max();
        return new Unit(Invariant($"U{index}"), names[plant.Area], mw)
        {
            Profile = plant.Mw.Min() < mw ? Repeated(Array.ConvertAll(plant.Mw, ofHour => ofHour / mw)) : null,
            ForcedOutageRate = rateVaries ? 0 : plant.Rates[0],
            OutageRateProfile = rateVaries ? Repeated(plant.Rates) : null,
        };
    }

    private Tie TieOf(double mw, int index) =>
        new(
            index + 1,
            names[index],
            names[index + 1],
            [new(-100, mw, mw, 1 - TieOutageRate), new(0, 0, 0, TieOutageRate)]
        );

    private double Days(Func<Hour, bool> hasLoss)
    {
        double sum = 0;
        foreach (var (probability, draws) in JointDraws())
        {
            foreach (var (weight, multiplier) in levels)
            {
                var byDay = Enumerable.Range(0, Hours * DaysInCycle).Chunk(Hours);
                int lossDays = byDay.Count(day => day.Any(hour => hasLoss(HourOf(hour, draws, multiplier))));
                sum += probability * weight * lossDays;
            }
        }

        return sum * days / DaysInCycle;
    }

    /// <summary>Each device's uniform number, by the ranges in which it acts alike. Ties come last.</summary>
    private List<(double Probability, double[] Draws)> JointDraws()
    {
        List<(double Probability, double[] Draws)> joint = [(1, [])];
        foreach (
            double[] rates in plants.Select(plant => plant.Rates).Concat(tiesMw.Select(_ => new[] { TieOutageRate }))
        )
        {
            double[] edges = [0, .. rates.Distinct().Order(), 1];
            joint =
            [
                .. from known in joint
                from range in edges.Zip(edges.Skip(1))
                select (known.Probability * (range.Second - range.First), known.Draws.Append(range.First).ToArray()),
            ];
        }

        return joint;
    }

    private Hour HourOf(int hour, double[] draws, double multiplier)
    {
        double[] marginsMw = Array.ConvertAll(loadsMw, load => -load[hour] * multiplier);
        for (int index = 0; index < plants.Count; index++)
        {
            var plant = plants[index];
            marginsMw[plant.Area] += draws[index] < plant.Rates[hour] ? 0 : plant.Mw[hour];
        }

        return new Hour(marginsMw, [.. tiesMw.Select((mw, tie) => draws[plants.Count + tie] < TieOutageRate ? 0 : mw)]);
    }

    private sealed record Plant(int Area, double[] Mw, double[] Rates);

    private sealed record Hour(double[] MarginsMw, double[] TiesMw);
}
