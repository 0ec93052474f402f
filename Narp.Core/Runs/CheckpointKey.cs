using Narp.Core.Model;
using Narp.Core.Model.Planning;
using Narp.Core.Runs.Snapshots;
using Narp.Core.Sampling.Importance;

namespace Narp.Core.Runs;

/// <summary>Identifies one run of a <see cref="Checkpoint"/> by all that decides its years and where they end.</summary>
internal static class CheckpointKey
{
    /// <param name="stage">The run's name within its task, and what is measured in it.</param>
    public static string Of(string stage, Plan plan, ImportanceDesign? design = null)
    {
        var settings = plan.Settings;
        var hash = new ContentHash().Add(Fingerprint.Of(plan).Identity);
        hash.Add([.. plan.Study.Areas.Select(area => area.AddedLoadMw)]);
        hash.Add(settings.Years ?? 0, settings.MaxYears, settings.Convergence.Tolerance, settings.CapacityStepMw ?? 0);
        hash.Add(settings.StandardDays).Add(string.Join('\n', plan.Study.Standards));
        if (design is not null)
        {
            Add(hash, design);
        }

        return Invariant($"{stage} {hash.Value:x16}");
    }

    private static void Add(ContentHash hash, ImportanceDesign design)
    {
        const int NoLeadTime = -1;
        hash.Add(design.LeadSteps ?? NoLeadTime, design.Proposals.Length);
        foreach (var (bottleneck, step, perMw) in design.Proposals)
        {
            hash.Add(bottleneck.AreaWeights).Add(bottleneck.OffsetMw, step, perMw);
            hash.Add(string.Join('\n', bottleneck.UnitsOut));
        }

        foreach (var (step, proposal, count) in design.Strata)
        {
            hash.Add(step, proposal, count);
        }
    }
}
