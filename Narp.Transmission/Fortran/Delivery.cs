using Narp.Transmission.Grids;

namespace Narp.Transmission.Fortran;

/// <summary>The areas' requested injections and what the network delivers, in the Fortran's single precision.</summary>
internal sealed class Delivery(Grid grid)
{
    /// <summary>Positive to export, negative to import.</summary>
    public float[] RequestedMw { get; } = new float[grid.AreaCount];

    public float[] LoadMw { get; } = new float[grid.AreaCount];

    public bool SharesLoss { get; set; }

    /// <summary>Single-precision values, held as doubles for the load flow.</summary>
    public double[] InjectionMw { get; } = new double[grid.AreaCount];

    /// <inheritdoc cref="InjectionMw"/>
    public double[] FlowMw { get; } = new double[grid.TieCount];

    /// <summary>Set by a linear program only.</summary>
    public float[] CurtailmentMw { get; } = new float[grid.AreaCount];

    /// <summary>The Fortran numbers its buses 2, 3 … n, 1.</summary>
    public int AreaOfBus(int bus) => bus + 1 == RequestedMw.Length ? 0 : bus + 1;

    /// <summary>Sets the injections to the requested ones, adjusted so that they add up to zero.</summary>
    public void Balance()
    {
        // Single-precision sums depend on their order, which is the Fortran's.
        float surplusMw = 0;
        float shortageMw = 0;
        float loadMw = 0;
        for (int bus = 0; bus < RequestedMw.Length; bus++)
        {
            int area = AreaOfBus(bus);
            surplusMw += float.MaxNative(RequestedMw[area], 0);
            shortageMw -= float.MinNative(RequestedMw[area], 0);
            loadMw += LoadMw[area];
        }

        for (int area = 0; area < RequestedMw.Length; area++)
        {
            double requestedMw = RequestedMw[area];
            if (shortageMw <= surplusMw)
            {
                InjectionMw[area] = (float)(requestedMw > 0 ? requestedMw * shortageMw / surplusMw : requestedMw);
            }
            else if (SharesLoss)
            {
                double lossMw = ((double)shortageMw - surplusMw) * LoadMw[area] / loadMw;
                InjectionMw[area] = (float)(requestedMw + lossMw);
            }
            else
            {
                InjectionMw[area] = (float)(requestedMw < 0 ? requestedMw * surplusMw / shortageMw : requestedMw);
            }
        }
    }
}
