using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Narp.Core.Planning;
using Narp.Transmission.Arrays;

namespace Narp.Core.Sampling;

/// <summary>
/// The MW that each area has on forced outage in each step of a stretch, summed from its units' spells.
/// </summary>
internal sealed class AreaOutages(Plan plan)
{
    private readonly double[] lostShares =
    [
        .. plan.Study.Units.SelectMany(unit => unit.StateShares).Select(kept => 1 - kept),
    ];

    /// <summary>By area and step of the stretch.</summary>
    private readonly double[] outagesMw = new double[plan.AreaCount * plan.Calendar.LongestYearSteps];
    private Stretch stretch;

    public void Lay(SpellLog spells, Stretch steps)
    {
        stretch = steps;
        for (int area = 0; area < plan.AreaCount; area++)
        {
            var outageMw = Of(area);
            outageMw.Clear();
            foreach (int unit in plan.Devices.UnitsOfArea[area])
            {
                foreach (var spell in spells.Of(unit))
                {
                    Add(unit, spell, outageMw);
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

    /// <summary>
    /// Marks the steps in which an area's outages exceed its safe margin.
    /// </summary>
    /// <remarks>
    /// No area can be short in any other step: these are the very outages that the step will have, and the margin is
    /// the least that it can have (<see cref="SafeMargins"/>).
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

    // The vectors only pass quickly over safe stretches.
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddToAll(Span<double> steps, double mw)
    {
        var blocks = MemoryMarshal.Cast<double, Vector<double>>(steps);
        foreach (ref var block in blocks)
        {
            block += new Vector<double>(mw);
        }

        foreach (ref double step in steps[(blocks.Length * Vector<double>.Count)..])
        {
            step += mw;
        }
    }

    private Span<double> Of(int area) => outagesMw.AsSpan(area * stretch.StepCount, stretch.StepCount);

    // Spells come with modern rules only, whose maintenance weeks are the calendar's.
    private void Add(int unit, Spell spell, Span<double> outageMw)
    {
        double lostShare = lostShares[(Unit.StateCount * unit) + spell.State];
        var profile = plan.Capacities.ProfileOf(unit);
        int step = spell.FirstStep;
        while (step < spell.EndStep)
        {
            int end = Math.Min(spell.EndStep, plan.Calendar.EndOfPeriod(step));
            double mw = lostShare * plan.Capacities.MwBeforeProfile(unit, plan.Calendar.MomentAt(step));
            var stepsMw = outageMw.Slice(step - stretch.FirstStep, end - step);
            if (profile is null)
            {
                AddToAll(stepsMw, mw);
            }
            else
            {
                RowOperations.AddMultiple(stepsMw, profile.Values[step..], mw);
            }

            step = end;
        }
    }
}
