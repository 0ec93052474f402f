using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Narp.Core.Model.Planning;

namespace Narp.Core.Sampling;

/// <summary>Each area's MW on forced outage in each step of a stretch, summed from its units' spells.</summary>
internal sealed class AreaOutages(Plan plan)
{
    private readonly double[] lostShares =
    [
        .. plan.Study.Units.SelectMany(unit => unit.StateShares).Select(kept => 1 - kept),
    ];

    /// <summary>
    /// By unit: whether its outages have durations and constant MW, so that only their starts and ends need recording.
    /// Other units are added step by step, which gives bit for bit the sums of the hourly method.
    /// </summary>
    private readonly bool[] isSummedByChanges =
    [
        .. plan.Study.Units.Select((unit, index) => unit.Durations is not null && !plan.Capacities.HasProfile(index)),
    ];

    /// <summary>By area, a power of two above the total capacity of its units.</summary>
    private readonly double[] ceilingsMw = [.. plan.Devices.UnitsOfArea.Select(units => CeilingMw(plan, units))];

    /// <summary>By area and step. One extra entry takes the end of spells that outlast the last area's row.</summary>
    private readonly double[] outagesMw = new double[(plan.AreaCount * plan.Calendar.LongestYearSteps) + 1];

    private Stretch stretch;

    public void SumSpells(SpellLog spells, Stretch steps)
    {
        stretch = steps;
        for (int area = 0; area < plan.AreaCount; area++)
        {
            var changesMw = outagesMw.AsSpan(area * stretch.StepCount, stretch.StepCount + 1);
            changesMw.Clear();
            foreach (int unit in plan.Devices.UnitsOfArea[area])
            {
                if (isSummedByChanges[unit])
                {
                    AddChanges(unit, spells.Of(unit), changesMw, ceilingsMw[area]);
                }
            }

            Accumulate(Of(area));
            foreach (int unit in plan.Devices.UnitsOfArea[area])
            {
                if (!isSummedByChanges[unit])
                {
                    AddByStep(unit, spells.Of(unit), Of(area));
                }
            }
        }
    }

    public void Subtract(int step, Span<double> capacityMw)
    {
        int index = step - stretch.FirstStep;
        for (int area = 0; area < capacityMw.Length; area++)
        {
            capacityMw[area] -= outagesMw[(area * stretch.StepCount) + index];
        }
    }

    /// <summary>Marks the steps in which an area's outages exceed its safe margin.</summary>
    /// <remarks>
    /// No area can be short in any other step: these outages are exact, and the margin is a lower bound
    /// (<see cref="SafeMargins"/>).
    /// </remarks>
    /// <param name="safeMarginsMw">By area and step of the timeline.</param>
    public void MarkRiskySteps(double[][] safeMarginsMw, Weather weather, StepSet risky)
    {
        int offset = stretch.FirstStep - weather.FirstStep;
        for (int area = 0; area < plan.AreaCount; area++)
        {
            Mark(Of(area), safeMarginsMw[area].AsSpan(stretch.FirstStep, stretch.StepCount), offset, risky);
        }
    }

    // Vector comparisons only skip runs of safe steps. The scalar loop does the marking.
    private static void Mark(ReadOnlySpan<double> outageMw, ReadOnlySpan<double> marginMw, int offset, StepSet risky)
    {
        int width = Vector<double>.Count;
        var outages = MemoryMarshal.Cast<double, Vector<double>>(outageMw);
        var margins = MemoryMarshal.Cast<double, Vector<double>>(marginMw);
        for (int block = 0; block <= outages.Length; block++)
        {
            if (block < outages.Length && !Vector.GreaterThanAny(outages[block], margins[block]))
            {
                continue;
            }

            int end = Math.Min((block + 1) * width, marginMw.Length);
            for (int step = block * width; step < end; step++)
            {
                risky.AddIf(offset + step, outageMw[step] > marginMw[step]);
            }
        }
    }

    private static double CeilingMw(Plan plan, int[] units)
    {
        double totalMw = units.Sum(unit => plan.Study.Units[unit].NameplateMw);
        return Math.ScaleB(1, Math.ILogB(Math.Max(1, totalMw)) + 1);
    }

    /// <summary>Turns changes into running sums. Adding in pairs halves the chain of dependent additions.</summary>
    private static void Accumulate(Span<double> steps)
    {
        double sumMw = 0;
        int step = 0;
        for (; step + 1 < steps.Length; step += 2)
        {
            double bothMw = steps[step] + steps[step + 1];
            steps[step] += sumMw;
            sumMw += bothMw;
            steps[step + 1] = sumMw;
        }

        if (step < steps.Length)
        {
            steps[step] += sumMw;
        }
    }

    private Span<double> Of(int area) => outagesMw.AsSpan(area * stretch.StepCount, stretch.StepCount);

    /// <summary>Adds each outage's MW at its first step, and subtracts them at its end.</summary>
    /// <remarks>
    /// The MW are rounded to the ceiling's last bit, so all sums are exact and an ended outage leaves no round-off.
    /// </remarks>
    private void AddChanges(int unit, ReadOnlySpan<Spell> spells, Span<double> changesMw, double ceilingMw)
    {
        foreach (var spell in spells)
        {
            int step = spell.FirstStep;
            while (step < spell.EndStep)
            {
                var (end, mw) = PieceAt(unit, spell, step);
                double roundedMw = mw + ceilingMw - ceilingMw;
                changesMw[step - stretch.FirstStep] += roundedMw;
                changesMw[end - stretch.FirstStep] -= roundedMw;
                step = end;
            }
        }
    }

    private void AddByStep(int unit, ReadOnlySpan<Spell> spells, Span<double> outageMw)
    {
        var profile = plan.Capacities.ProfileOf(unit);
        foreach (var spell in spells)
        {
            int step = spell.FirstStep;
            while (step < spell.EndStep)
            {
                var (end, mw) = PieceAt(unit, spell, step);
                for (; step < end; step++)
                {
                    outageMw[step - stretch.FirstStep] += mw * (profile?[step] ?? 1);
                }
            }
        }
    }

    /// <summary>A spell's MW before any profile, from this step until the spell or the calendar period ends.</summary>
    /// <remarks>Spells come with modern rules only, whose maintenance weeks are the calendar's.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int EndStep, double Mw) PieceAt(int unit, Spell spell, int step)
    {
        double lostShare = lostShares[(Unit.StateCount * unit) + spell.State];
        double mw = lostShare * plan.Capacities.MwBeforeProfile(unit, plan.Calendar.MomentAt(step));
        return (Math.Min(spell.EndStep, plan.Calendar.EndOfPeriod(step)), mw);
    }
}
