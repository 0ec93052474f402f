namespace Narp.Transmission.Fortran;

/// <summary>Injections that the areas wish to make, and what the network delivers of them, in the Fortran's single precision.</summary>
internal sealed class Delivery(Grid grid)
{
    /// <summary>Positive to export, negative to import.</summary>
    public float[] WishMw { get; } = new float[grid.AreaCount];

    public float[] LoadMw { get; } = new float[grid.AreaCount];

    public bool SharesLoss { get; set; }

    /// <summary>Single-precision values, held as doubles for the load flow.</summary>
    public double[] InjectionMw { get; } = new double[grid.AreaCount];

    /// <inheritdoc cref="InjectionMw"/>
    public double[] FlowMw { get; } = new double[grid.TieCount];

    /// <summary>Set by a linear program only.</summary>
    public float[] CurtailmentMw { get; } = new float[grid.AreaCount];

    /// <summary>The Fortran numbers its buses 2, 3 … n, 1.</summary>
    public int AreaOfBus(int bus) => bus + 1 == WishMw.Length ? 0 : bus + 1;
}

/// <summary>The linear program that finds the least curtailment when the wishes do not fit the network.</summary>
internal interface IDeliveryProgram : IDisposable
{
    /// <summary>Returns false if the answer does not balance, as the Fortran's own simplex sometimes leaves it.</summary>
    bool Solve(Delivery delivery);
}
