using System.Numerics;
using Narp.Core.Dispatch;
using Narp.Core.Estimation.Statistics;
using Narp.Core.Model.Planning;

namespace Narp.Core.Estimation;

/// <summary>The count of steps with a loss and their summed MW, in all steps and in the pool's daily peaks.</summary>
/// <remarks>Snapshots hold it as it lies in memory, so its fields and their order cannot change.</remarks>
internal readonly record struct LossSums(long Steps, long PeakSteps, ExactSum Mw, ExactSum PeakMw)
    : IAdditionOperators<LossSums, LossSums, LossSums>
{
    public static LossSums operator +(LossSums left, LossSums right) =>
        new(left.Steps + right.Steps, left.PeakSteps + right.PeakSteps, left.Mw + right.Mw, left.PeakMw + right.PeakMw);
}

/// <summary>Losses by place, forecast level and cause: the rows of the Fortran's tables.</summary>
internal sealed class LossTable(Plan plan)
{
    /// <summary>Generation, and then transmission.</summary>
    private const int Causes = 2;

    public LossSums[] Cells { get; } = new LossSums[(plan.AreaCount + 1) * plan.Loads.LevelCount * Causes];

    public ref LossSums this[int place, int level, bool transmission] =>
        ref Cells[(((place * plan.Loads.LevelCount) + level) * Causes) + (transmission ? 1 : 0)];

    public void Add(YearOutcome outcome)
    {
        foreach (var loss in outcome.Losses)
        {
            var mw = ExactSum.Of(loss.Mw);
            bool atPeak = plan.IsDailyPeak(loss.Step);
            var time = new LossSums(Steps: 1, PeakSteps: atPeak ? 1 : 0, Mw: default, PeakMw: default);
            var size = new LossSums(Steps: 0, PeakSteps: 0, Mw: mw, PeakMw: atPeak ? mw : default);
            this[loss.Place, loss.Level, loss.LossCause.HoursOnTransmission] += time;
            this[loss.Place, loss.Level, loss.LossCause.EnergyOnTransmission] += size;
        }
    }
}
