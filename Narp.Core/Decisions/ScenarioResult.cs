using Narp.Core.Estimation;

namespace Narp.Core;

/// <summary>What a sweep keeps of one scenario. Its full results would take too much memory among dozens.</summary>
public sealed class ScenarioResult
{
    internal ScenarioResult(string name, Results results, Results ofBase, PoolYears baseYears)
    {
        Name = name;
        Years = results.Years;
        IsExact = results.IsExact;
        Horizon = results.Study.Horizon;
        Pool = results.Pool.All;
        Emergency = results.Pool.Emergency;
        Standards = results.Standards;
        Warnings = results.Warnings;

        var years = results.PoolByYear();
        Lold = Difference.Of(results.Pool.Lold.Mean - ofBase.Pool.Lold.Mean, years.Days, baseYears.Days);
        Hlole = Difference.Of(results.Pool.Hlole.Mean - ofBase.Pool.Hlole.Mean, years.Hours, baseYears.Hours);
        Eue = Difference.Of(results.Pool.Eue.Mean - ofBase.Pool.Eue.Mean, years.Mwh, baseYears.Mwh);

        var baseMwh = ofBase.Areas.ToDictionary(area => area.Name, area => area.Eue.Mean);
        EueByArea =
        [
            .. results.Areas.Select(area => (area.Name, area.Eue.Mean - baseMwh.GetValueOrDefault(area.Name))),
        ];
    }

    public string Name { get; }

    /// <summary>0 for an exact result.</summary>
    public int Years { get; }

    /// <inheritdoc cref="Results.IsExact"/>
    public bool IsExact { get; }

    /// <summary>The period that its indices cover.</summary>
    public Horizon Horizon { get; }

    /// <summary>Every index of its pool.</summary>
    public ImmutableArray<IndexValue> Pool { get; }

    /// <summary>Its pool's use of each emergency step.</summary>
    public ImmutableArray<EmergencyUse> Emergency { get; }

    public ImmutableArray<StandardVerdict> Standards { get; }

    public ImmutableArray<Problem> Warnings { get; }

    /// <summary>The pool's index in the scenario, less that in the base.</summary>
    public Difference Lold { get; }

    /// <inheritdoc cref="Lold"/>
    public Difference Hlole { get; }

    /// <inheritdoc cref="Lold"/>
    public Difference Eue { get; }

    /// <summary>Each area's unserved energy, less that in the base.</summary>
    public ImmutableArray<(string Area, double Mwh)> EueByArea { get; }
}
