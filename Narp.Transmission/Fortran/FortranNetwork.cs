using Narp.Transmission.Flow;
using Narp.Transmission.Grids;

namespace Narp.Transmission.Fortran;

/// <summary>
/// A connected network that delivers requested injections as the Fortran does: it tries a load flow, and solves a
/// linear program if that breaks a limit.
/// </summary>
internal abstract class FortranNetwork : IDisposable
{
    protected FortranNetwork(Grid grid, Limits limits)
    {
        Limits = limits;
        LoadFlow = new DcLoadFlow(grid);
        Shortcut = new Shortcut(grid, Limits, LoadFlow);
    }

    public Limits Limits { get; }

    public Shortcut Shortcut { get; }

    protected DcLoadFlow LoadFlow { get; }

    /// <summary>Call after the tie states change and before any load flow.</summary>
    public void Factor() => LoadFlow.SetTieStates(Limits.TieStates);

    public DeliveryOutcome Deliver(Delivery delivery)
    {
        delivery.Balance();
        return Fits(delivery) ? DeliveryOutcome.LoadFlow : Solve(delivery);
    }

    /// <summary>Reduces the limits by the capacity that a delivery uses.</summary>
    public abstract void SubtractFromLimits(Delivery delivery);

    /// <summary>Finds the least curtailment.</summary>
    public abstract DeliveryOutcome Solve(Delivery delivery);

    public virtual void Dispose() { }

    /// <summary>Finds the flows of the delivery's injections, and whether they are within all limits.</summary>
    protected abstract bool Fits(Delivery delivery);
}
