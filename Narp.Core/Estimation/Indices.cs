using Narp.Core.Estimation;

namespace Narp.Core;

/// <summary>The indices of one area or of the pool.</summary>
public sealed class Indices
{
    internal Indices(PlaceRisk risk)
    {
        Risk = risk;
        All = [.. AdequacyIndex.All.Select(index => index.At(risk)).OfType<IndexValue>()];
        Emergency = [.. risk.EmergencyUses()];
    }

    public string Name => Risk.Plan.NameOf(Risk.Place);

    /// <summary>Days with a loss in any hour: the index of the standard of 0.1 days a year.</summary>
    public Estimate Lold => Get(AdequacyIndex.Lold);

    /// <summary>Hours with a loss.</summary>
    public Estimate Hlole => Get(AdequacyIndex.Hlole);

    /// <summary>Days with a loss in the pool's peak hour.</summary>
    public Estimate Lole => Get(AdequacyIndex.Lole);

    /// <summary>Unserved MWh.</summary>
    public Estimate Eue => Get(AdequacyIndex.Eue);

    /// <summary>Unserved energy over demand, in parts per million.</summary>
    public Estimate Neue => Get(AdequacyIndex.Neue);

    /// <summary>The mean size of a loss in MW.</summary>
    public Estimate Xlol => Get(AdequacyIndex.Xlol);

    /// <summary>The probability of no loss in the pool's peak hour of the year.</summary>
    public Estimate Popm => Get(AdequacyIndex.Popm);

    public Reserve Reserve => Risk.Reserve;

    /// <summary>Every index that the run's method gives.</summary>
    public ImmutableArray<IndexValue> All { get; }

    /// <summary>
    /// The use of each emergency step, in calling order. Convolution lists only steps that have a row without a call
    /// limit.
    /// </summary>
    public ImmutableArray<EmergencyUse> Emergency { get; }

    internal PlaceRisk Risk { get; }

    /// <exception cref="InvalidOperationException">
    /// The run was by convolution, and the index needs a simulation.
    /// </exception>
    public Estimate Get(AdequacyIndex index)
    {
        foreach (var found in All)
        {
            if (found.Index == index)
            {
                return found.Value;
            }
        }

        throw new InvalidOperationException($"Convolution does not give '{index}'. Use another method.");
    }

    public IEnumerable<MonthIndices> Months() => Risk.Months();
}
