using Narp.Transmission.Grids;

namespace Narp.Core.Model.Planning;

/// <summary>The derating rules of a network's ties. At most one rule applies to a tie in a step.</summary>
internal sealed class DeratingTable(Study study, Tie[] ties, Precision precision)
{
    private readonly Rule[] rules = InOrder(study, ties, precision);

    /// <summary>The lowest limit, in either direction, that these limits can have with or without derating.</summary>
    public double LowestLimitMw(int tie, TieLimits limits)
    {
        var derated = rules.Where(rule => rule.Tie == tie).Select(rule => rule.Derate(limits));
        return derated.Append(limits).Min(candidate => candidate.LowerMw);
    }

    public void Apply(Limits limits, IUnitCapacities capacities)
    {
        int lastDeratedTie = -1;
        foreach (var rule in rules)
        {
            if (rule.Tie != lastDeratedTie && AllOut(rule.Units, capacities))
            {
                var derated = rule.Derate(TieLimits.In(limits, rule.Tie));
                derated.CopyTo(limits, rule.Tie);
                lastDeratedTie = rule.Tie;
            }
        }
    }

    // Sorted by tie, and then by priority: the rule that names the most units, then the later rule.
    private static Rule[] InOrder(Study study, Tie[] ties, Precision precision)
    {
        if (study.DeratingRules.IsEmpty)
        {
            return [];
        }

        var unitIndexes = study.Units.Index().ToDictionary(unit => unit.Item.Name, unit => unit.Index);
        var winnersFirst = study.DeratingRules.Reverse().OrderByDescending(rule => rule.Units.Length);
        var byTieNumber = winnersFirst.ToLookup(rule => rule.TieNumber);
        List<Rule> rules = [];
        for (int tie = 0; tie < ties.Length; tie++)
        {
            foreach (var rule in byTieNumber[ties[tie].Number])
            {
                int[] units = [.. rule.Units.Select(name => unitIndexes[name])];
                double forwardFactor = precision.Store(rule.ForwardFactor);
                double backwardFactor = precision.Store(rule.BackwardFactor);
                rules.Add(new Rule(tie, units, forwardFactor, backwardFactor));
            }
        }

        return [.. rules];
    }

    private static bool AllOut(int[] units, IUnitCapacities capacities)
    {
        foreach (int unit in units)
        {
            if (capacities.UnitMw(unit) > 0)
            {
                return false;
            }
        }

        return true;
    }

    private sealed record Rule(int Tie, int[] Units, double ForwardFactor, double BackwardFactor)
    {
        public TieLimits Derate(TieLimits limits) =>
            new(limits.ForwardMw * ForwardFactor, limits.ReverseMw * BackwardFactor);
    }
}
