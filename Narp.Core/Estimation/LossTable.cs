using System.Numerics;
using Narp.Core.Planning;
using Narp.Core.Statistics;
using Narp.Core.Steps;

namespace Narp.Core.Estimation;

/// <summary>Losses and the sum of their sizes, over all steps and over the pool's daily peaks.</summary>
internal readonly record struct LossSums(long Steps, long PeakSteps, ExactSum Mw, ExactSum PeakMw)
    : IAdditionOperators<LossSums, LossSums, LossSums>
{
    public static LossSums operator +(LossSums left, LossSums right) =>
        new(left.Steps + right.Steps, left.PeakSteps + right.PeakSteps, left.Mw + right.Mw, left.PeakMw + right.PeakMw);
}

/// <summary>Losses by place, forecast level and cause: the rows of the Fortran's tables.</summary>
internal sealed class LossTable(Plan plan)
{
    public LossSums[] Cells { get; } = new LossSums[(plan.AreaCount + 1) * plan.Loads.LevelCount * 2];

    public ref LossSums this[int place, int level, bool transmission] =>
        ref Cells[(((place * plan.Loads.LevelCount) + level) * 2) + (transmission ? 1 : 0)];

    public void Add(YearOutcome outcome)
    {
        foreach (var loss in outcome.Losses)
        {
            var mw = ExactSum.Of(loss.Mw);
            bool atPeak = plan.IsDailyPeak(loss.Step);
            this[loss.Place, loss.Level, loss.Blame.HoursOnTransmission] += new LossSums(
                1,
                atPeak ? 1 : 0,
                default,
                default
            );
            this[loss.Place, loss.Level, loss.Blame.EnergyOnTransmission] += new LossSums(
                0,
                0,
                mw,
                atPeak ? mw : default
            );
        }
    }
}
