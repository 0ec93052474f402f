using Narp.Core.Estimation;
using Narp.Core.Estimation.Statistics;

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
        if (results != ofBase)
        {
            Lold = Change((results.Pool.Lold, years.Days), (ofBase.Pool.Lold, baseYears.Days));
            Hlole = Change((results.Pool.Hlole, years.Hours), (ofBase.Pool.Hlole, baseYears.Hours));
            Eue = Change((results.Pool.Eue, years.Mwh), (ofBase.Pool.Eue, baseYears.Mwh));
        }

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

    private static Difference Change(
        (Estimate Index, YearlyValues Years) own,
        (Estimate Index, YearlyValues Years) ofBase
    )
    {
        var change = Difference.Of(own.Index.Mean - ofBase.Index.Mean, own.Years, ofBase.Years);
        if (own.Years.LacksWeather || ofBase.Years.LacksWeather)
        {
            // Only the indices' own intervals allow for the weather years that were left out.
            return change with
            {
                Lower = own.Index.Lower - ofBase.Index.Upper,
                Upper = own.Index.Upper - ofBase.Index.Lower,
            };
        }

        if (!own.Years.PairsWith(ofBase.Years) || !StandardFigure.AreFew(own.Years.Less(ofBase.Years).Values))
        {
            return change;
        }

        // So few years differ that others may too, each by as much as a year with a loss.
        double oneYear = Math.Max(own.Years.TypicalPart, ofBase.Years.TypicalPart);
        return change.WithUnseen(oneYear, oneYear);
    }
}
